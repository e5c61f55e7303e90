/* The part's 64 KiB of core-coupled RAM stay free, but under the interpreter: see room.c. */
MEMORY {
  FLASH (rx) : ORIGIN = 0x08000000, LENGTH = 1024K
  RAM (rw) : ORIGIN = 0x20000000, LENGTH = 128K
}

ENTRY(on_reset)

SECTIONS {
  .text : {
    KEEP(*(.vectors))
    *(.text .text.*)
    *(EXCLUDE_FILE(*module-*) .rodata EXCLUDE_FILE(*module-*) .rodata.*)
    . = ALIGN(4);
  } > FLASH
  .ARM.exidx : { *(.ARM.exidx*) } > FLASH

  /* The stack lies first, so that an overflow leaves RAM and faults before it can spoil anything. */
  .stack (NOLOAD) : {
    stack_start = .;
    . += 2560;
    stack_end = .;
  } > RAM

  .data : ALIGN(8) {
    data_start = .;
    *(.data .data.*)
    . = ALIGN(8);
    data_end = .;
  } > RAM AT > FLASH
  data_image = LOADADDR(.data);

  /* The module ends the image: its length, padding to 8, then its bytes. */
  .module : ALIGN(8) {
    *(.rodata.pws_module_bytes)
    *(.rodata.pws_module)
  } > FLASH

  /* Start-up leaves it as it is. */
  .noinit (NOLOAD) : { *(.noinit) } > RAM

  .bss (NOLOAD) : ALIGN(8) {
    bss_start = .;
    *(.bss .bss.* COMMON)
    . = ALIGN(8);
    bss_end = .;
  } > RAM
}
