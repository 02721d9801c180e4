// SPDX-License-Identifier: GPL-2.0-only
/* Records the panel's pins in virtual time, and prints them as a Value Change Dump. */
#include <linux/mutex.h>
#include <linux/seq_file.h>
#include <linux/vmalloc.h>

#include "sim.h"

#define MAX_SAMPLES	(256 * 1024)

const char *const sim_pin_names[SIM_PINS] = {
	"D0", "D1", "D2", "D3", "D4", "D5", "D6", "D7",
	[PIN_RS] = "RS", [PIN_WR] = "WR", [PIN_RD] = "RD", [PIN_E1] = "E1", [PIN_E2] = "E2",
	[PIN_RW] = "RW", [PIN_CS] = "CS", [PIN_CS2] = "CS2", [PIN_CS3] = "CS3", [PIN_RST] = "RST",
	[PIN_FS] = "FS", [PIN_BL] = "BL", [PIN_VDD] = "VDD", [PIN_SCK] = "SCK", [PIN_SDA] = "SDA",
};

struct sim_vcd_sample {
	u64 time;
	u32 levels;
};

/* Keeps a new recording from overwriting samples that are being printed. */
static DEFINE_MUTEX(vcd_lock);

void sim_vcd_sample(struct sim_panel *p, u64 time)
{
	u32 levels = sim_parallel_levels(p) & p->wired;
	struct sim_vcd *vcd = &p->vcd;

	if (vcd->count && vcd->samples[vcd->count - 1].levels == levels)
		return;

	vcd->samples[vcd->count++] = (struct sim_vcd_sample){ time, levels };
	vcd->recording = vcd->count < MAX_SAMPLES;
}

/* The SPI and I2C hosts hand over whole words, and toggle SCK and SDA only for a recording. */
void sim_vcd_serial(struct sim_panel *p, u64 time, bool sck, bool sda)
{
	p->pins &= ~(BIT(PIN_SCK) | BIT(PIN_SDA));
	p->pins |= sck << PIN_SCK | sda << PIN_SDA;
	if (p->vcd.recording)
		sim_vcd_sample(p, time);
}

int sim_vcd_record(struct sim_panel *p, bool on)
{
	struct sim_vcd *vcd = &p->vcd;

	mutex_lock(&vcd_lock);
	if (on && !vcd->samples)
		vcd->samples = vmalloc(array_size(MAX_SAMPLES, sizeof(*vcd->samples)));

	spin_lock_irq(&p->lock);
	if (vcd->recording) {
		/* Viewers show an edge only if some time follows it. */
		vcd->samples[vcd->count] = vcd->samples[vcd->count - 1];
		vcd->samples[vcd->count++].time = p->now + 1;
	}
	vcd->recording = false;
	if (on && vcd->samples) {
		vcd->count = 0;
		sim_vcd_serial(p, 0, p->straps & BIT(PIN_SCK), p->straps & BIT(PIN_SDA));
		/* A nanosecond early, so that the first change shows as an edge */
		sim_vcd_sample(p, p->now - 1);
	}
	spin_unlock_irq(&p->lock);
	mutex_unlock(&vcd_lock);
	return on && !vcd->samples ? -ENOMEM : 0;
}

void sim_vcd_free(void *panel)
{
	struct sim_panel *p = panel;

	vfree(p->vcd.samples);
}

static void print_header(struct seq_file *m, const struct sim_panel *p)
{
	unsigned long wired = p->wired;
	unsigned int pin;

	seq_puts(m, "$version monolcd-sim $end\n$timescale 1 ns $end\n");
	seq_printf(m, "$scope module %s $end\n", p->board->name);
	for_each_set_bit(pin, &wired, SIM_PINS)
		seq_printf(m, "$var wire 1 %c %s $end\n", 'a' + pin, sim_pin_names[pin]);
	seq_puts(m, "$upscope $end\n$enddefinitions $end\n");
}

static void print_sample(struct seq_file *m, const struct sim_panel *p, unsigned int index)
{
	const struct sim_vcd_sample *first = p->vcd.samples, *sample = first + index;
	unsigned long changed = index ? sample->levels ^ sample[-1].levels : p->wired;
	unsigned int pin;

	if (!index || sample->time != sample[-1].time)
		seq_printf(m, "#%llu\n", sample->time - first->time);
	for_each_set_bit(pin, &changed, SIM_PINS)
		seq_printf(m, "%u%c\n", sample->levels >> pin & 1, 'a' + pin);
	if (index == MAX_SAMPLES - 1)
		seq_puts(m, "$comment the recording is full and ends here $end\n");
}

/* Position 0 is the header, and position n is sample n - 1. */
static void *record_at(struct sim_panel *p, loff_t *pos)
{
	unsigned int count;

	spin_lock_irq(&p->lock);
	count = p->vcd.count;
	spin_unlock_irq(&p->lock);
	return *pos <= count ? pos : NULL;
}

static void *vcd_start(struct seq_file *m, loff_t *pos)
{
	mutex_lock(&vcd_lock);
	return record_at(m->private, pos);
}

static void *vcd_next(struct seq_file *m, void *record, loff_t *pos)
{
	++*pos;
	return record_at(m->private, pos);
}

static void vcd_stop(struct seq_file *m, void *record)
{
	mutex_unlock(&vcd_lock);
}

static int vcd_show(struct seq_file *m, void *record)
{
	loff_t *pos = record;

	if (*pos)
		print_sample(m, m->private, *pos - 1);
	else
		print_header(m, m->private);
	return 0;
}

const struct seq_operations sim_vcd_seq_ops = {
	.start = vcd_start,
	.next = vcd_next,
	.stop = vcd_stop,
	.show = vcd_show,
};
