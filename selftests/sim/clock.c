// SPDX-License-Identifier: GPL-2.0-only
/*
 * Virtual time: an infinitely fast host, on which only requested delays pass.
 *
 * Kprobes report each delay and the task that asks for it. Between two touches
 * of a board, the time that has certainly passed is the longer of what the
 * first task waited after its touch and what the second waited before its own.
 * What a task waits between two touches of another board never counts.
 */
#include <linux/delay.h>
#include <linux/device.h>
#include <linux/jiffies.h>
#include <linux/kprobes.h>
#include <linux/mutex.h>
#include <linux/ptrace.h>
#include <linux/sched.h>
#include <linux/spinlock.h>

#include "clock.h"

#define ACCOUNTS	128
#define RECENT_DELAYS	8

/* The argument of __const_udelay() for a microsecond and for a nanosecond */
#define XLOOPS_PER_US	0x10c7
#define XLOOPS_PER_NS	5

/**
 * struct sim_account - the delays of one task
 * @pid: the task
 * @clock: the board that it touched last, unless another task has since
 * @used: the serial number at its last delay or touch
 * @touched: the serial number at its last touch
 * @count: delays so far
 * @recent: the last few of them
 */
struct sim_account {
	pid_t pid;
	struct sim_clock *clock;
	u64 used;
	u64 touched;
	unsigned int count;
	struct {
		u64 serial;
		u64 ns;
	} recent[RECENT_DELAYS];
};

static DEFINE_RAW_SPINLOCK(ledger_lock);
static struct sim_account accounts[ACCOUNTS];
static u8 account_hint[256];
static u64 last_serial;

static void detach(struct sim_account *account)
{
	if (account && account->clock) {
		WRITE_ONCE(account->clock->driver, NULL);
		account->clock = NULL;
	}
}

/* A board's last driver is worth more than any bystander, however recent. */
static bool evict_before(const struct sim_account *a, const struct sim_account *b)
{
	if (!a->clock != !b->clock)
		return !a->clock;
	return a->used < b->used;
}

static struct sim_account *current_account(void)
{
	u8 *hint = &account_hint[current->pid % ARRAY_SIZE(account_hint)];
	struct sim_account *account, *victim = accounts;

	if (accounts[*hint].pid == current->pid)
		return &accounts[*hint];

	for (account = accounts; account < accounts + ACCOUNTS; account++) {
		if (account->pid == current->pid)
			goto found;
		if (evict_before(account, victim))
			victim = account;
	}
	account = victim;
	detach(account);
	*account = (struct sim_account){ .pid = current->pid };
found:
	*hint = account - accounts;
	return account;
}

static int credit(u64 ns)
{
	struct sim_account *account;
	unsigned long flags;
	unsigned int slot;

	if (!in_task())
		return 0;

	raw_spin_lock_irqsave(&ledger_lock, flags);
	account = current_account();
	WRITE_ONCE(last_serial, last_serial + 1);
	account->used = last_serial;
	slot = account->count++ % RECENT_DELAYS;
	account->recent[slot].serial = last_serial;
	account->recent[slot].ns = ns;
	if (account->clock)
		WRITE_ONCE(account->clock->earned, account->clock->earned + ns);
	raw_spin_unlock_irqrestore(&ledger_lock, flags);
	return 0;
}

static struct sim_account *hand_over(struct sim_clock *clock)
{
	struct sim_account *account;
	u64 waited = 0;
	unsigned int i;

	raw_spin_lock(&ledger_lock);
	account = current_account();
	for (i = 0; i < RECENT_DELAYS; i++)
		if (account->recent[i].serial > max(clock->serial, account->touched))
			waited += account->recent[i].ns;
	WRITE_ONCE(clock->earned, max(clock->earned, clock->spent + waited));

	detach(account);
	detach(clock->driver);
	account->clock = clock;
	account->used = last_serial;
	WRITE_ONCE(clock->driver, account);
	raw_spin_unlock(&ledger_lock);
	return account;
}

/*
 * Returns the nanoseconds since the last touch. The caller holds the board's
 * lock, with interrupts off.
 */
u64 sim_clock_touch(struct sim_clock *clock)
{
	struct sim_account *account = READ_ONCE(clock->driver);
	bool in_a_row = account && account->pid == current->pid;
	u64 elapsed;

	if (!in_a_row)
		account = hand_over(clock);

	clock->serial = READ_ONCE(last_serial);
	account->touched = clock->serial;
	elapsed = clock->earned - clock->spent;
	clock->spent = clock->earned;
	if (in_a_row)
		clock->own += elapsed;
	return elapsed;
}

static int on_xloops(struct kprobe *probe, struct pt_regs *regs)
{
	unsigned long xloops = regs_get_kernel_argument(regs, 0);

	if (xloops % XLOOPS_PER_US)
		return credit(xloops / XLOOPS_PER_NS);
	return credit(xloops / XLOOPS_PER_US * NSEC_PER_USEC);
}

static int on_nanoseconds(struct kprobe *probe, struct pt_regs *regs)
{
	return credit(regs_get_kernel_argument(regs, 0));
}

static int on_microseconds(struct kprobe *probe, struct pt_regs *regs)
{
	return credit((u64)regs_get_kernel_argument(regs, 0) * NSEC_PER_USEC);
}

static int on_milliseconds(struct kprobe *probe, struct pt_regs *regs)
{
	return credit((u64)(u32)regs_get_kernel_argument(regs, 0) * NSEC_PER_MSEC);
}

static int on_jiffies(struct kprobe *probe, struct pt_regs *regs)
{
	unsigned long timeout = regs_get_kernel_argument(regs, 0);

	return timeout == MAX_SCHEDULE_TIMEOUT ? 0 : credit((u64)timeout * TICK_NSEC);
}

static const struct {
	const char *function;
	kprobe_pre_handler_t handler;
	/* Calls __const_udelay(), unless the compiler has inlined that. */
	void (*wrapper)(unsigned long amount);
} delays[] = {
	{ "__const_udelay", on_xloops },
	{ "__ndelay", on_nanoseconds, __ndelay },
	{ "__udelay", on_microseconds, __udelay },
	{ "usleep_range_state", on_microseconds },
	{ "msleep", on_milliseconds },
	{ "schedule_timeout_interruptible", on_jiffies },
};

static DEFINE_MUTEX(probes_lock);
static struct kprobe probes[ARRAY_SIZE(delays)];
static unsigned int probe_users;

static unsigned int own_delays(void)
{
	unsigned int count;

	raw_spin_lock_irq(&ledger_lock);
	count = current_account()->count;
	raw_spin_unlock_irq(&ledger_lock);
	return count;
}

static bool already_counted(void (*wrapper)(unsigned long amount))
{
	unsigned int before = own_delays();

	wrapper(1);
	return own_delays() != before;
}

static void remove_probes(void)
{
	unsigned int i;

	for (i = 0; i < ARRAY_SIZE(probes); i++)
		if (probes[i].symbol_name)
			unregister_kprobe(&probes[i]);
	memset(probes, 0, sizeof(probes));
}

static int add_probes(struct device *dev)
{
	unsigned int i;
	int ret;

	for (i = 0; i < ARRAY_SIZE(delays); i++) {
		if (delays[i].wrapper && already_counted(delays[i].wrapper))
			continue;

		probes[i].symbol_name = delays[i].function;
		probes[i].pre_handler = delays[i].handler;
		ret = register_kprobe(&probes[i]);
		if (ret) {
			probes[i].symbol_name = NULL;
			remove_probes();
			return dev_err_probe(dev, ret,
					     "cannot probe %s: enable CONFIG_KPROBES, or use the option untimed\n",
					     delays[i].function);
		}
	}
	return 0;
}

static void sim_clock_stop(void *data)
{
	struct sim_clock *clock = data;

	raw_spin_lock_irq(&ledger_lock);
	detach(clock->driver);
	raw_spin_unlock_irq(&ledger_lock);

	mutex_lock(&probes_lock);
	if (!--probe_users)
		remove_probes();
	mutex_unlock(&probes_lock);
}

int sim_clock_start(struct device *dev, struct sim_clock *clock)
{
	int ret;

	mutex_lock(&probes_lock);
	ret = probe_users ? 0 : add_probes(dev);
	if (!ret)
		probe_users++;
	mutex_unlock(&probes_lock);
	if (ret)
		return ret;

	clock->serial = READ_ONCE(last_serial);
	return devm_add_action_or_reset(dev, sim_clock_stop, clock);
}
