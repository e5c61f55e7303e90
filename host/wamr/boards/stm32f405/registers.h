/* The registers that the firmware uses, with their names from ST's RM0090 and the Armv7-M manual. */
#ifndef REGISTERS_H
#define REGISTERS_H

#include <stdint.h>

#define REGISTER(address) (*(volatile uint32_t *)(address))
#define BIT(number) (1u << (number))

#define RCC_CR REGISTER(0x40023800)
#define RCC_CR_HSIRDY BIT(1)
#define RCC_CR_PLLON BIT(24)
#define RCC_CR_PLLRDY BIT(25)
#define RCC_PLLCFGR REGISTER(0x40023804)
#define RCC_PLLCFGR_FIELDS 0x0f437fffu
#define RCC_CFGR REGISTER(0x40023808)
#define RCC_CFGR_SW_PLL 2u
#define RCC_CFGR_SWS (3u << 2)
#define RCC_CFGR_SWS_PLL (2u << 2)
#define RCC_CFGR_PPRE1_DIV4 (5u << 10)
#define RCC_CFGR_PPRE2_DIV2 (4u << 13)
#define RCC_AHB1ENR REGISTER(0x40023830)
#define RCC_AHB1ENR_GPIOA BIT(0)
#define RCC_APB1ENR REGISTER(0x40023840)
#define RCC_APB1ENR_TIM5 BIT(3)
#define RCC_APB2ENR REGISTER(0x40023844)
#define RCC_APB2ENR_USART1 BIT(4)

#define FLASH_ACR REGISTER(0x40023c00)
#define FLASH_ACR_LATENCY 7u
#define FLASH_ACR_ICEN BIT(9)
#define FLASH_ACR_DCEN BIT(10)

#define GPIOA_MODER REGISTER(0x40020000)
#define GPIOA_PUPDR REGISTER(0x4002000c)
#define GPIOA_AFRH REGISTER(0x40020024)

#define USART1_SR REGISTER(0x40011000)
#define USART_SR_ORE BIT(3)
#define USART_SR_RXNE BIT(5)
#define USART_SR_TXE BIT(7)
#define USART1_DR REGISTER(0x40011004)
#define USART1_BRR REGISTER(0x40011008)
#define USART1_CR1 REGISTER(0x4001100c)
#define USART_CR1_RE BIT(2)
#define USART_CR1_TE BIT(3)
#define USART_CR1_RXNEIE BIT(5)
#define USART_CR1_TXEIE BIT(7)
#define USART_CR1_UE BIT(13)
#define USART1_IRQ 37

#define TIM2_CNT REGISTER(0x40000024)
#define TIM5_CR1 REGISTER(0x40000c00)
#define TIM_CR1_CEN BIT(0)
#define TIM5_EGR REGISTER(0x40000c14)
#define TIM_EGR_UG BIT(0)
#define TIM5_CNT REGISTER(0x40000c24)
#define TIM5_PSC REGISTER(0x40000c28)
#define TIM5_ARR REGISTER(0x40000c2c)

#define IWDG_KR REGISTER(0x40003000)
#define IWDG_KR_UNLOCK 0x5555u
#define IWDG_KR_RELOAD 0xaaaau
#define IWDG_KR_START 0xccccu
#define IWDG_PR REGISTER(0x40003004)
#define IWDG_PR_DIV64 4u

#define SYST_CSR REGISTER(0xe000e010)
#define SYST_CSR_ENABLE BIT(0)
#define SYST_CSR_TICKINT BIT(1)
#define SYST_RVR REGISTER(0xe000e014)
#define SYST_CVR REGISTER(0xe000e018)

#define NVIC_ISER(irq) REGISTER(0xe000e100 + (irq) / 32 * 4)
#define NVIC_ICER(irq) REGISTER(0xe000e180 + (irq) / 32 * 4)
#define NVIC_BIT(irq) BIT((irq) % 32)

#define SCB_VTOR REGISTER(0xe000ed08)
#define SCB_CCR REGISTER(0xe000ed14)
#define SCB_CCR_UNALIGN_TRP BIT(3)
#define SCB_DEMCR REGISTER(0xe000edfc)
#define SCB_DEMCR_TRCENA BIT(24)
#define DWT_CTRL REGISTER(0xe0001000)
#define DWT_CTRL_CYCCNTENA BIT(0)
#define DWT_CYCCNT REGISTER(0xe0001004)

static inline void mask_interrupts(void) {
  __asm__ volatile("cpsid i" ::: "memory");
}

static inline void unmask_interrupts(void) {
  __asm__ volatile("cpsie i\n isb" ::: "memory");
}

/** Returns when an interrupt is pending, even a masked one. */
static inline void wait_for_interrupt(void) {
  __asm__ volatile("dsb\n wfi" ::: "memory");
}

#endif
