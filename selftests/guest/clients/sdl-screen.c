// SPDX-License-Identifier: GPL-2.0-only
/* Prints the size of the screen that SDL2 chooses. The root that this is built in has no SDL. */
#include <dlfcn.h>
#include <err.h>
#include <stdio.h>

int main(void)
{
	void *sdl = dlopen("libSDL2-2.0.so.0", RTLD_LAZY);
	struct { int x, y, width, height; } bounds;
	int (*get_bounds)(int display, void *rect);
	int (*init)(const char *driver);
	const char *(*get_error)(void);

	if (!sdl)
		errx(1, "%s", dlerror());
	init = dlsym(sdl, "SDL_VideoInit");
	get_bounds = dlsym(sdl, "SDL_GetDisplayBounds");
	get_error = dlsym(sdl, "SDL_GetError");

	if (init("kmsdrm") || get_bounds(0, &bounds))
		errx(1, "%s", get_error());
	printf("%dx%d\n", bounds.width, bounds.height);
	return 0;
}
