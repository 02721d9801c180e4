// SPDX-License-Identifier: GPL-2.0-only
/*
 * Keeps /dev/fb0 and the console on HDMI. They go to the first DRM driver that loads, and a panel's
 * driver can load before vc4. The Pi's base tree has a parameter that reserves fb0 for vc4, with or
 * without a monitor.
 */
#include "fb0.h"
#include "file.h"

#define PARAMETER	"drm_fb0_vc4"
#define MARK		"# Added by monolcd: the next line keeps fb0 and the console on HDMI"

/* Reserving fb0 for vc4 would also take the console from a display that vc4 does not drive. */
static bool runs_other_display(void)
{
	for (char **fb = find_paths("/sys/class/graphics/fb[0-9]*"); *fb; fb++)
		if (!has_word("vc4drmfb monolcddrmfb simple BCM2708 RPi-Sense",
			      strtok(format("%s", read_attribute(*fb, "name") ?: ""), " ") ?: ""))
			return true;
	return false;
}

static bool loads_other_display(const struct boot *boot, const struct step *step)
{
	return step->kind == STEP_OVERLAY && boot->model->generation == PI5 &&
	       (skip_prefix(step->name, "vc4-kms-dsi") || skip_prefix(step->name, "vc4-kms-dpi"));
}

const char *fb0_reserve(struct config *config, const struct boot *boots, struct line *entry)
{
	bool needed = false, other = config_is_own(config) && runs_other_display();

	for (const struct boot *boot = boots; boot; boot = boot->next) {
		bool vc4 = false, reserved = false;

		for (const struct step *step = boot->steps; step; step = step->next) {
			vc4 |= skip_prefix(step->name, "vc4-kms-v3d") ||
			       skip_prefix(step->name, "vc4-fkms-v3d");
			other |= loads_other_display(boot, step);
			if (streq(step->name, PARAMETER))
				reserved = true;
			else if (skip_prefix(step->name, "drm_fb0_"))
				return NULL;
		}
		needed |= vc4 && !reserved;
	}

	if (!needed)
		return NULL;
	if (other)
		return "The panel may take /dev/fb0 and the console from this Pi's other display.\n"
		       "To choose one, see drm_fb0_ in \"dtparam -h\".";

	config_insert(config, entry, format(MARK "%sdtparam=" PARAMETER "%s", config->newline,
					    config->newline));
	return "/dev/fb0 and the console stay with HDMI, even with no monitor. The panel will be\n"
	       "/dev/monolcd/fb, and \"monolcd console\" moves the console to it. To let it take\n"
	       "fb0, repeat this with --fb0.";
}

void fb0_release(struct config *config)
{
	for (struct line *line = config->lines; line->next; line = line->next) {
		if (streq(line_trimmed(line), MARK) &&
		    streq(line_trimmed(line->next), "dtparam=" PARAMETER)) {
			line->text = "";
			line->next->text = "";
		}
	}
}
