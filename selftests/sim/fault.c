// SPDX-License-Identifier: GPL-2.0-only
/* Fault injection: the commands of the fault file. */
#include <linux/hash.h>
#include <linux/kstrtox.h>
#include <linux/seq_file.h>
#include <linux/string.h>

#include "sim.h"

/*
 * Applies any injected failure to an SPI transfer or I2C message of *@len bytes. Returns its
 * status, and leaves in *@len how many bytes reach the wire.
 */
int sim_transfer_fault(struct sim_panel *p, unsigned int *len)
{
	struct sim_faults *faults = &p->faults;

	if (faults->fail_after) {
		faults->fail_after--;
		return 0;
	}
	if (!faults->fail)
		return 0;

	faults->fail--;
	*len = faults->tear ? *len / 2 : 0;
	return -EIO;
}

/* The glitches of this board: the chip's own, and then those of its supply and reset pin. */
static const char *nth_glitch(const struct sim_panel *p, unsigned int n)
{
	const char *const *name;

	for (name = p->chip->glitches; *name; name++)
		if (!n--)
			return *name;
	if ((p->chip->resets_itself || p->opt.rc_reset) && !n--)
		return "power";
	if (p->chip->reset && !n--)
		return "reset";
	return NULL;
}

static const char *seeded_glitch(struct sim_panel *p, u64 seed)
{
	unsigned int count = 0;

	while (nth_glitch(p, count))
		count++;
	/* The generator's first output follows a small seed too closely. */
	prandom_seed_state(&p->random, hash_64(seed, 32));
	return nth_glitch(p, sim_random(p, count));
}

static const char *named_glitch(const struct sim_panel *p, const char *name)
{
	const char *glitch;
	unsigned int n;

	for (n = 0; (glitch = nth_glitch(p, n)); n++)
		if (!strcmp(glitch, name))
			break;
	return glitch;
}

/* Injects a glitch, given by name or by seed. If it blanks the glass, that is not counted. */
static int inject(struct sim_panel *p, const char *which)
{
	u64 blanks = p->stats.blanks, seed;
	const char *name;

	name = kstrtou64(which, 0, &seed) ? named_glitch(p, which) : seeded_glitch(p, seed);
	if (!name)
		return -EINVAL;

	if (!strcmp(name, "power")) {
		/* The supply dipped, long enough ago for the chip to be listening again. */
		sim_power_up(p);
		p->powered_at = 0;
	} else if (!strcmp(name, "reset")) {
		p->chip->reset(p);
	} else if (WARN_ON(!p->chip->glitch(p, name))) {
		return -EINVAL;
	}
	p->faults.last_glitch = name;
	sim_watch_glass(p);
	p->stats.blanks = blanks;
	return 0;
}

static int fail_transfers(struct sim_panel *p, const char *after, const char *count, bool tear)
{
	u32 good, bad;

	if (!count || kstrtou32(after, 0, &good) || kstrtou32(count, 0, &bad))
		return -EINVAL;
	if (p->board->bus->host == HOST_GPIO)
		return -EOPNOTSUPP;

	p->faults.fail_after = good;
	p->faults.fail = bad;
	p->faults.tear = tear;
	return 0;
}

static int run_command(struct sim_panel *p, const char *verb, char *rest)
{
	int ret;

	if (!rest)
		return inject(p, verb);
	if (!strcmp(verb, "glitch"))
		return inject(p, rest);
	if (!strcmp(verb, "fail"))
		return fail_transfers(p, "0", rest, false);
	if (!strcmp(verb, "fail-after") || !strcmp(verb, "tear-after")) {
		const char *after = strsep(&rest, " ");

		return fail_transfers(p, after, rest, !strcmp(verb, "tear-after"));
	}
	if (!strcmp(verb, "stuck"))
		return kstrtobool(rest, &p->faults.stuck);
	if (strcmp(verb, "absent"))
		return -EINVAL;

	ret = kstrtobool(rest, &p->faults.absent);
	if (!ret) {
		sim_parallel_abort(p);
		p->serial.bits = 0;
		if (p->board->bus->host == HOST_SPI && p->board->bus->restart)
			p->board->bus->restart(p);
	}
	return ret;
}

int sim_fault_command(struct sim_panel *p, char *command)
{
	const char *verb = strsep(&command, " ");
	int ret;

	spin_lock_irq(&p->lock);
	ret = run_command(p, verb, command);
	spin_unlock_irq(&p->lock);

	if (ret == -EOPNOTSUPP)
		dev_info(p->dev, "%s: only SPI and I2C transfers can fail: use absent or stuck\n",
			 p->label);
	else if (ret)
		dev_info(p->dev, "%s: bad fault '%s': read the fault file for the commands\n",
			 p->label, verb);
	return ret;
}

void sim_fault_show(struct seq_file *m, struct sim_panel *p)
{
	const char *glitch;
	unsigned int n;

	seq_puts(m, "commands glitch SEED|NAME, fail N, fail-after K N, tear-after K N, absent 0|1, stuck 0|1\n");
	seq_puts(m, "glitches");
	for (n = 0; (glitch = nth_glitch(p, n)); n++)
		seq_printf(m, " %s", glitch);
	seq_printf(m, "\nlast %s\n", READ_ONCE(p->faults.last_glitch) ?: "none");
	seq_printf(m, "failures_left %u\n", READ_ONCE(p->faults.fail));
}
