# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash disable=SC2154 # config.sh comes first
#
# monolcd enable against the rest of config.txt: pins, buses and models.

dtc -q -@ -o "$boot/overlays/hat.dtbo" selftests/host/command/others.dts
cp "$boot/overlays/"{hat,mapped}.dtbo
dtc -q -o "$boot/overlays/overlay_map.dtb" <<<'/dts-v1/;
	/ { mapped { bcm2835; bcm2711 = "absent"; }; old { renamed = "hat"; }; };'

# These have the buses, pins and parameters of the Pi's own overlays for OLEDs. The first chooses its
# bus as the Pi's newer I2C overlays do.
dtc -q -@ -o "$boot/overlays/ssd1306.dtbo" <<<'/dts-v1/; /plugin/; / {
	fragment@0 { target = <&bus>; __overlay__ { oled: oled@3c { reg = <0x3c>; }; }; };
	fragment@100 { target = <&i2c1>; bus: __overlay__ { status = "okay"; }; };
	__overrides__ { address = <&oled>, "reg:0"; height = <&oled>, "solomon,height:0"; }; };'
dtc -q -@ -o "$boot/overlays/ssd1306-spi.dtbo" <<<'/dts-v1/; /plugin/; &spi0 { status = "okay";
	oled: oled@0 { reg = <0>; reset-gpios = <&gpio 25 1>; dc-gpios = <&gpio 24 0>; }; };
	/ { __overrides__ { dc_pin = <&oled>, "dc-gpios:4"; reset_pin = <&oled>, "reset-gpios:4"; }; };'
cp "$boot/overlays/"{ssd1306,sh1106}-spi.dtbo

# Each row has the lines of config.txt, an entry to add, and what the refusal says, if any.
while read -r before entry message; do
	[[ $before ]] || continue
	before=${before#-}
	before=${before//;/\\n}${before:+\\n}
	title="$entry after '${before//\\n/ }'"
	if [[ $message ]]; then
		keeps "refused: $title" "$before" "$message" enable --add "$entry"
	else
		edits "taken: $title" "$before" "${before}dtoverlay=$entry\n" enable --add "$entry"
	fi
done <<'ROWS'
-	uc1601-spi,dc-gpio=25			GPIO 25 cannot serve both reset-gpio and dc-gpio
-	uc1601-spi,reset-gpio=10		both reset-gpio and MOSI of spi0
-	uc1601-spi,reset-gpio=7			dtoverlay=spi0-1cs
-	uc1601-spi,reset-gpio=9			no_miso
-	uc1601-i2c,reset-gpio=3			SCL of i2c1
-	st7066u-parallel,d5-gpio=17		both rs-gpio and d5-gpio
-	st7066u-parallel,rs-gpio=10
-	st7066u-parallel,node-name=soc		give another node-name
-	uc1601-spi,dc-gpio=18,backlight-pwm	both dc-gpio and backlight-pwm-gpio
-	uc1601-spi,dc-gpio=48			keeps GPIO 48 for itself
dtoverlay=spi0-1cs,no_miso		uc1601-spi,dc-gpio=9,reset-gpio=7
dtoverlay=spi0-1cs			uc1601-spi,spi0-1	make that overlay spi0-2cs
dtoverlay=spi0-2cs;dtparam=cs1_pin=24	uc1601-spi		CE1 of spi0

dtparam=spi=on			st7066u-parallel,rs-gpio=10	(dtparam=spi=on)
dtparam=spi=on;dtparam=spi=off	st7066u-parallel,rs-gpio=10
dtparam=spi=on,i2c_arm=on	uc1601-spi
dtparam=i2s			t6963c-parallel			of i2s
enable_uart=1			uc1601-spi,dc-gpio=14		TXD

dtoverlay=uc1601-spi		st7567s-spi			chip select 0 of spi0
dtoverlay=uc1601-spi		st7567s-spi,spi0-1		monolcd disable uc1601-spi
dtoverlay=uc1601-spi;dtparam=spi0-1,9bit,no-reset	st7567s-spi
dtoverlay=uc1601-spi		st7066u-parallel		GPIO 24
dtoverlay=uc1601-i2c		st7066u-i2c,addr=0x39		address 0x39 of i2c1
dtoverlay=uc1601-i2c		st7066u-i2c,addr=0x3a
dtoverlay=uc1601-i2c,backlight-pwm	uc1601-spi,backlight-pwm-gpio=13	PWM block
[pi4];dtoverlay=uc1601-spi;[all]	st7567s-spi		chip select 0
[gpio4=1];dtoverlay=uc1601-spi;[all]	st7567s-spi
[none];dtoverlay=uc1601-spi;[all]	st7567s-spi

dtoverlay=uc1601-i2c		st7920-spi,spi0-1,no-reset
dtoverlay=uc1601-spi		st7920-spi,spi0-1,no-reset	must be alone on its bus
dtoverlay=st7920-spi		uc1601-spi,spi0-1,no-reset	monolcd disable st7920-spi
dtoverlay=st7920-spi		st7920-spi,spi0-1,no-reset	must be alone on its bus
dtoverlay=hat,radio		st7920-spi			must be alone on its bus
dtoverlay=spi1-1cs;dtoverlay=hat,radio	st7920-spi,spi1-0
dtparam=spi=on			st7920-spi

-				uc1601-spi,speed=1000		one of: 10000-
-				uc1601-spi,speed=10000
[pi4];dtoverlay=spi1-1cs;[all]	uc1601-spi,spi1-0,speed=40000	speed=62500 or more
dtoverlay=spi1-1cs		uc1601-spi,spi1-0,speed=62500

-				st7567s-spi,spi1-0		put dtoverlay=spi1-1cs
dtoverlay=spi1-1cs		st7567s-spi,spi1-0
dtoverlay=spi1-1cs		st7567s-spi,spi1-1		make that overlay spi1-2cs
dtoverlay=spi1-1cs		st7567s-spi,spi1-0,dc-gpio=18	CE0 of spi1
[pi5];dtoverlay=spi3-1cs-pi5;[all]	st7567s-spi,spi3-0
[pi3];dtoverlay=spi3-1cs;[all]	st7567s-spi,spi3-0		put dtoverlay=spi3-1cs
-				st7567s-i2c,i2c-path=i2c_gpio	put dtoverlay=i2c-gpio
-				st7567s-i2c,ignore-nak		put dtoverlay=i2c-gpio
dtoverlay=i2c-gpio		st7567s-i2c,i2c-path=i2c_gpio,ignore-nak
dtoverlay=i2c-gpio,bus=3	st7567s-i2c,i2c-path=i2c_gpio	i2c-path=/i2c@3
dtoverlay=i2c-gpio,bus=11	st7567s-i2c,i2c-path=i2c11	i2c-path=/i2c@b
dtoverlay=i2c-gpio,bus=11	st7567s-i2c,i2c-path=/i2c@b
dtoverlay=i2c-gpio		uc1601-spi			SCL of /i2c@0
dtparam=i2c=on;dtoverlay=i2c-gpio,i2c_gpio_sda=2	st7567s-i2c,i2c-path=i2c_gpio	SDA of i2c1
dtoverlay=i2c3,pins_2_3		uc1601-i2c			SDA of i2c3
-				uc1601-i2c,i2c3

dtoverlay=hat			t6963c-parallel			both reset-gpio and hat
dtoverlay=hat,gpiopin=12	t6963c-parallel
dtoverlay=hat,gpiopin=12	t6963c-parallel,poll-busy	both rd-gpio and hat
dtoverlay=hat,sensor=off	t6963c-parallel
dtoverlay=hat,odd=12		t6963c-parallel
dtoverlay=hat,radio		uc1601-spi
dtoverlay=hat,radio		uc1601-spi,spi0-1		chip select 1 of spi0
dtoverlay=hat,quiet=off		uc1601-spi,backlight-pwm	PWM block
dtoverlay=old			t6963c-parallel			GPIO 4
[pi3];dtoverlay=mapped;[all]	t6963c-parallel			GPIO 4
[pi4];dtoverlay=mapped;[pi5];dtoverlay=mapped;[all]	t6963c-parallel

dtoverlay=ssd1306		oled-i2c		0x3c of i2c1 to the kernel's own OLED driver
dtoverlay=ssd1306		oled-i2c,addr=0x3d
dtoverlay=ssd1306		oled-spi
#dtoverlay=ssd1306		oled-i2c
dtoverlay=ssd1306,address=0x3d	oled-i2c
dtoverlay=ssd1306;dtparam=address=0x3d	oled-i2c,addr=0x3d	and address out of line 2
[pi4];dtoverlay=ssd1306,height=32;[all]	oled-i2c		line 2 of
dtoverlay=sh1106-spi		oled-spi,sh1106		same module, take that line out
dtoverlay=ssd1306-spi		oled-spi,spi0-1		second one, give reset-gpio= a free pin
dtoverlay=ssd1306-spi,dc_pin=16,reset_pin=19	oled-spi,spi0-1
dtoverlay=ssd1306-spi		uc1601-spi		both uc1601-spi and ssd1306-spi

dtparam=audio=on		uc1601-spi,backlight-pwm	make that audio=off
dtparam=audio=on;dtoverlay=hat;dtparam=audio=off	uc1601-spi,backlight-pwm	audio=off
dtparam=audio=off		uc1601-spi,backlight-pwm-gpio=12
-	uc1601-spi,backlight-pwm-gpio=12,backlight-pwm-chan=1	give backlight-pwm-chan=0
ROWS

rm "$boot/overlays/ssd1306.dtbo"
edits "a line whose overlay is missing is no obstacle" 'dtoverlay=ssd1306\n' \
	'dtoverlay=ssd1306\ndtoverlay=oled-i2c\n' enable ssd1306
ktap_contains "but it is pointed out" "(dtoverlay=ssd1306) is for the kernel's" "$said"
ktap_contains "a faster I2C clock is left to the user" "again with speed=400000" "$said"
edits "who may have set one" 'dtparam=i2c_arm_baudrate=50000\n' \
	'dtparam=i2c_arm_baudrate=50000\ndtoverlay=oled-i2c\n' enable ssd1306
ktap_check "and then gets no advice" test "${said/speed=/}" = "$said"

keeps "a bus must come first" "$spi\ndtoverlay=spi1-1cs\n" "move it above" enable uc1601-spi spi1-0
keeps "i2c0 must be on" "[pi4]\n$lcd\n" dtparam=i2c_vc=on enable st7066u-i2c i2c0
keeps "i2c2 is not a Pi 3's to give" "[pi3]\n$lcd\n" "has no i2c2" enable st7066u-i2c i2c2
edits "another model's line is not in the way" "[pi4]\n$spi\n[pi5]\ndtoverlay=st7567s-spi\n" \
	"[pi4]\n$spi,9bit\n[pi5]\ndtoverlay=st7567s-spi\n" enable uc1601-spi 9bit

first=dtoverlay=st7066u-parallel
pins=rs-gpio=5,enable-gpio=6,d4-gpio=20,d5-gpio=21,d6-gpio=22,d7-gpio=23
both="$first\n$first,$pins\ndtparam=node-name=display-st7066u-2\n"
edits "a second panel on GPIO gets a name" "$first\n" "$both" enable --add st7066u-parallel $pins
edits "and is not added twice" "$both" "$both" enable --add st7066u-parallel $pins
keeps "a name that is taken is refused" "$first,node-name=a\n" "the name a" \
	enable --add st7066u-parallel $pins,node-name=a

pi5='[pi5]\ndtparam=backlight-pwm-chan=3\n[all]\n'
edits "a card for any Pi gets the Pi 5's channel under a filter" '' \
	"$spi,backlight-pwm-gpio=19\n$pi5" enable uc1601-spi backlight-pwm-gpio=19
edits "which goes with its entry" "$spi,backlight-pwm-gpio=19\n${pi5}a=1\n" "$spi\na=1\n" \
	enable uc1601-spi
edits "an entry for a Pi 5 gets it directly, and may keep its audio" "dtparam=audio=on\n[pi5]\n$spi\n" \
	"dtparam=audio=on\n[pi5]\n$spi,backlight-pwm,backlight-pwm-chan=2\n" \
	enable uc1601-spi backlight-pwm
edits "the channel is put after the pin" '' "$spi,backlight-pwm-gpio=18,backlight-pwm-chan=2\n" \
	enable uc1601-spi backlight-pwm-chan=2 backlight-pwm-gpio=18
ktap_contains "with a warning of the models that it leaves out" "on a Pi 4" "$said"

mapfile -t buttons < <(grep -oP '\b(pin_[ab]|gpio)=\K[0-9]+' Documentation/buttons.rst)
ktap_equal "buttons.rst takes four GPIOs that its boards leave free" 4 "${#buttons[@]}$(
	for name in mini12864 mini12864-rgb reprap-12864; do
		printf 'dtoverlay=hat,gpiopin=%s\n' "${buttons[@]}" >"$config"
		monolcd enable --config "$config" $name &>"$work/said" || cat "$work/said"
	done)"
