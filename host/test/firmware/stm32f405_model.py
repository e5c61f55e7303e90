"""Runs an image on Unicorn's Cortex-M4, with a model of what QEMU lacks: clocks, flash, pins, reset flags, debug unit.

Usage: stm32f405_model.py IMAGE BOARD STATE [pty]. BOARD is JSON with the fields of `Board`. The link is on standard
input and output, or on a pseudo-terminal whose name is printed. When the core first sleeps after a reset, STATE gets
what the firmware has set up. The model follows RM0090, and ends with a complaint when the firmware breaks one of its
limits. It has no time.
"""

import json
import os
import sys
import tty
from dataclasses import dataclass
from pathlib import Path

import unicorn
from unicorn import arm_const as arm

FLASH, RAM = 0x0800_0000, 0x2000_0000
RCC_CR, PLLCFGR, CFGR, AHB1ENR, APB2ENR, CSR = (0x4002_3800 + at for at in (0, 4, 8, 0x30, 0x44, 0x74))
USART_SR, USART_DR, USART_BRR = 0x4001_1000, 0x4001_1004, 0x4001_1008
GPIOA, GPIOB, FLASH_ACR, TIM5_PSC = 0x4002_0000, 0x4002_0400, 0x4002_3C00, 0x4000_0C28
AIRCR, IDCODE, DEBUG_CR, DEBUG_FREEZE = 0xE000_ED0C, 0xE004_2000, 0xE004_2004, 0xE004_2008
RESET_FLAGS = {"BOR": 25, "PIN": 26, "POR": 27, "SFT": 28, "IWDG": 29}
HSEON, HSERDY, CSSON, PLLON, PLLRDY = 16, 17, 19, 24, 25
NMI_VECTOR, USART1_VECTOR = 2, 16 + 37


@dataclass
class Board:
    tx: str = "PB6"
    rx: str = "PB7"
    # 0 for one that does not start.
    crystal_mhz: int = 12
    # It stops for good when this many octets have arrived.
    crystal_stops_at: int = -1
    pll_takes_crystal: bool = True
    reset_flags: tuple[str, ...] = ("POR", "BOR", "PIN")
    idcode: int = 0x1007_6413


def require(holds: object, complaint: str) -> None:
    if not holds:
        print(complaint, file=sys.stderr, flush=True)
        os._exit(1)


class Part:
    def __init__(self, image: bytes, board: Board) -> None:
        self.board = board
        self.flags = set(board.reset_flags)
        self.registers: dict[int, int] = {}
        self.received: int | None = None
        self.wants_reset = False
        self.core = unicorn.Uc(unicorn.UC_ARCH_ARM, unicorn.UC_MODE_THUMB | unicorn.UC_MODE_MCLASS)
        self.core.ctl_set_cpu_model(arm.UC_CPU_ARM_CORTEX_M4)
        self.core.mem_map(FLASH, 1 << 20, unicorn.UC_PROT_READ | unicorn.UC_PROT_EXEC)
        self.core.mem_write(FLASH, image)
        self.core.mem_map(RAM, 128 << 10)
        self.core.mem_write(RAM, b"\xa5" * (128 << 10))
        for base in (0x4000_0000, 0xE000_0000):
            self.core.mmio_map(base, 1 << 20, self.read, base, self.write, base)

    def field(self, address: int, shift: int, bits: int = 1) -> int:
        return self.registers.get(address, 0) >> shift & (1 << bits) - 1

    def crystal_runs(self) -> bool:
        return bool(self.field(RCC_CR, HSEON) and self.board.crystal_mhz)

    def pll_mhz(self) -> float:
        """0 unless it is locked."""
        on_crystal = self.field(PLLCFGR, 22)
        if not self.field(RCC_CR, PLLON) or (on_crystal and not (self.crystal_runs() and self.board.pll_takes_crystal)):
            return 0
        reference = (self.board.crystal_mhz if on_crystal else 16) / self.field(PLLCFGR, 0, 6)
        vco = reference * self.field(PLLCFGR, 6, 9)
        require(1 <= reference <= 2 and 100 <= vco <= 432, f"the PLL makes {vco} MHz from {reference} MHz")
        return vco / (2 + 2 * self.field(PLLCFGR, 16, 2))

    def core_mhz(self) -> float:
        return self.pll_mhz() if self.field(CFGR, 0, 2) == 2 else 16

    def bus_mhz(self, bus: int) -> float:
        return self.core_mhz() / 2 ** max(self.field(CFGR, 7 + 3 * bus, 3) - 3, 0)

    def check_clocks(self) -> None:
        mhz = self.core_mhz()
        require(0 < mhz <= 168 and self.bus_mhz(1) <= 42 and self.bus_mhz(2) <= 84, f"bad clocks at {mhz} MHz")
        require(mhz <= 30 * (1 + self.field(FLASH_ACR, 0, 3)), f"too few wait states for {mhz} MHz")

    def serves(self, pin: str, function: int) -> bool:
        port, number = GPIOA if pin[1] == "A" else GPIOB, int(pin[2:])
        chosen = self.field(port + 0x20 + number // 8 * 4, number % 8 * 4, 4)
        return self.field(port, 2 * number, 2) == 2 and chosen == function

    def check_line(self, pin: str) -> None:
        require(self.field(APB2ENR, 4) and self.serves(pin, 7), f"USART1 is not on {pin}")
        baud = self.bus_mhz(2) * 1e6 / self.registers[USART_BRR]
        require(abs(baud / 115_200 - 1) < 0.005, f"the line runs at {baud:.0f} baud")

    def read(self, _core: object, offset: int, _size: int, base: int) -> int:
        address = base + offset
        value = self.registers.get(address, 0)
        if address == RCC_CR:
            return value | self.crystal_runs() << HSERDY | bool(self.pll_mhz()) << PLLRDY
        if address == CFGR:
            return value & ~0xC | (value & 3) << 2
        if address == CSR:
            return sum(1 << RESET_FLAGS[flag] for flag in self.flags)
        if address == USART_SR:
            return 0x80 | (self.received is not None) << 5
        if address == USART_DR:
            value, self.received = self.received or 0, None
        return value

    def write(self, _core: object, offset: int, _size: int, value: int, base: int) -> None:
        address = base + offset
        require(address != PLLCFGR or not self.field(RCC_CR, PLLON), "the PLL is changed while it runs")
        if GPIOA <= address < GPIOB + 0x400:
            require(self.field(AHB1ENR, (address - GPIOA) // 0x400), "a port is written with its clock off")
        self.registers[address] = value & ~(1 << HSERDY | 1 << PLLRDY) if address == RCC_CR else value
        if address in (RCC_CR, CFGR, FLASH_ACR):
            self.check_clocks()
        elif address == CSR and value >> 24 & 1:
            self.flags.clear()
        elif address == USART_DR:
            self.check_line(self.board.tx)
            os.write(1, bytes([value]))
        elif address == AIRCR and value == 0x05FA_0004:
            self.flags |= {"SFT", "PIN"}
            self.wants_reset = True
            self.core.emu_stop()

    def vector(self, number: int) -> int:
        return int.from_bytes(self.core.mem_read(FLASH + 4 * number, 4), "little")

    def run(self, start: int) -> None:
        """Until the core sleeps, asks for a reset, or returns to the start of flash."""
        self.core.emu_start(start | 1, FLASH)

    def boot(self, state: Path) -> None:
        self.registers = {RCC_CR: 0x83, PLLCFGR: 0x2400_3010, GPIOA: 0xA800_0000, GPIOB: 0x280}
        self.registers[IDCODE] = self.board.idcode
        self.core.reg_write(arm.UC_ARM_REG_IPSR, 0)
        self.core.reg_write(arm.UC_ARM_REG_SP, self.vector(0))
        self.run(self.vector(1))
        setup = {
            "coreMhz": self.core_mhz(),
            "onCrystal": bool(self.field(PLLCFGR, 22)),
            "timerMhz": 2 * self.bus_mhz(1) / (self.registers[TIM5_PSC] + 1),
            "prefetch": bool(self.field(FLASH_ACR, 8)),
            "debugPins": self.serves("PA13", 0) and self.serves("PA14", 0),
            "debugInSleep": bool(self.field(DEBUG_CR, 0)),
            "watchdogHalts": bool(self.field(DEBUG_FREEZE, 12)),
            "timerHalts": bool(self.field(DEBUG_FREEZE, 3)),
            "resetFlags": sorted(self.flags),
            "sleepsAt": self.core.reg_read(arm.UC_ARM_REG_PC) - 2,
        }
        state.write_text(json.dumps(setup))

    def stop_crystal(self) -> None:
        require(self.field(RCC_CR, CSSON), "the core has lost its clock")
        self.board.crystal_mhz = 0
        self.core.reg_write(arm.UC_ARM_REG_IPSR, NMI_VECTOR)
        self.run(self.vector(NMI_VECTOR))
        require(self.wants_reset, "the NMI did not reset the part")

    def receive(self, octet: int) -> None:
        self.check_line(self.board.rx)
        self.received = octet
        asleep = self.core.context_save()
        self.core.reg_write(arm.UC_ARM_REG_LR, FLASH | 1)
        self.run(self.vector(USART1_VECTOR))
        self.core.context_restore(asleep)
        self.run(self.core.reg_read(arm.UC_ARM_REG_PC))


def move_link_to_pty() -> None:
    ours, theirs = os.openpty()
    tty.setraw(theirs)
    print(os.ttyname(theirs), flush=True)
    os.dup2(ours, 0)
    os.dup2(ours, 1)


def main(image: str, board: str, state: str, line: str = "stdio") -> None:
    if line == "pty":
        move_link_to_pty()
    part = Part(Path(image).read_bytes(), Board(**json.loads(board)))
    part.boot(Path(state))
    for count, octet in enumerate(iter(lambda: sys.stdin.buffer.read(1), b"")):
        if count == part.board.crystal_stops_at:
            part.stop_crystal()
            part.boot(Path(state))
        else:
            part.receive(octet[0])


main(*sys.argv[1:])
