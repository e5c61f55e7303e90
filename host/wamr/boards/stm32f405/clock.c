/* The clock tree, a free-running timer for the time, and SysTick as an alarm. Nothing ticks while the core sleeps. */
#include "board.h"
#include "registers.h"

#define MICROSECOND_HZ 1000000u
/* APB1 runs at a quarter of the core's rate, and its timers at twice that. QEMU's timers always count at 1 GHz. */
#define TIMER_HZ (CORE_HZ / 2)
#define EMULATED_TIMER_HZ 1000000000u
#define SYSTICKS_PER_MS (CORE_HZ / 8 / 1000)
/* SysTick's 24 bits reach 798 ms. */
#define LONGEST_SLEEP_MS 750
/* For 168 MHz at 2.7 V or more (RM0090, 3.5.1). */
#define FLASH_WAIT_STATES 5u

/* 16 MHz from the internal oscillator, so any board will do: / 8 * 168 / 2, and / 7 for the 48 MHz domain. */
#define PLL_M 8u
#define PLL_N 168u
#define PLL_Q 7u

/* QEMU has no clock controller, and reads it as 0. On silicon the oscillator that the core starts on is ready. */
bool is_emulated(void) {
  return !(RCC_CR & RCC_CR_HSIRDY);
}

/* If the PLL never locks, the watchdog resets the part. */
static void start_pll(void) {
  RCC_CFGR = 0;
  while (RCC_CFGR & RCC_CFGR_SWS) {}
  RCC_CR &= ~RCC_CR_PLLON;
  while (RCC_CR & RCC_CR_PLLRDY) {}
  RCC_PLLCFGR = (RCC_PLLCFGR & ~RCC_PLLCFGR_FIELDS) | PLL_M | PLL_N << 6 | PLL_Q << 24;
  RCC_CR |= RCC_CR_PLLON;
  while (!(RCC_CR & RCC_CR_PLLRDY)) {}
  FLASH_ACR = FLASH_WAIT_STATES | FLASH_ACR_ICEN | FLASH_ACR_DCEN;
  while ((FLASH_ACR & FLASH_ACR_LATENCY) != FLASH_WAIT_STATES) {}
  RCC_CFGR = RCC_CFGR_PPRE1_DIV4 | RCC_CFGR_PPRE2_DIV2;
  RCC_CFGR |= RCC_CFGR_SW_PLL;
  while ((RCC_CFGR & RCC_CFGR_SWS) != RCC_CFGR_SWS_PLL) {}
}

static uint32_t counted_until;
static int64_t milliseconds;

void clock_start(void) {
  if (!is_emulated()) start_pll();
  RCC_APB1ENR |= RCC_APB1ENR_TIM5;
  (void)RCC_APB1ENR; /* A peripheral needs two cycles after its clock starts. */
  TIM5_PSC = (is_emulated() ? EMULATED_TIMER_HZ : TIMER_HZ) / MICROSECOND_HZ - 1;
  TIM5_ARR = UINT32_MAX;
  TIM5_EGR = TIM_EGR_UG;
  TIM5_CR1 = TIM_CR1_CEN;
  counted_until = TIM5_CNT;
}

int64_t clock_now(void) {
  uint32_t passed = (TIM5_CNT - counted_until) / 1000;
  counted_until += passed * 1000;
  return milliseconds += passed;
}

void clock_wake_at(int64_t time) {
  int64_t wait = time == PWS_NEVER ? LONGEST_SLEEP_MS : time - clock_now();
  if (wait > LONGEST_SLEEP_MS) wait = LONGEST_SLEEP_MS;
  SYST_CSR = 0;
  SYST_RVR = wait > 0 ? (uint32_t)wait * SYSTICKS_PER_MS : SYSTICKS_PER_MS / 10;
  SYST_CVR = 0;
  SYST_CSR = SYST_CSR_ENABLE | SYST_CSR_TICKINT;
}

void on_systick(void) {
  SYST_CSR = 0;
}
