// What a modem says of itself and of its network (V.250 6.1.3; TS 27.007 5, 7 and 8). Firmware asks at its start, and
// commonly stops on an ERROR.
import { packageVersion } from "../../library/seal.js";
import type { Command } from "./command-line.js";

const MAKER = "pws-receiver";
const MODEL = "pws modem";
/** Of the test network 001-01. */
const IMSI = "001010123456789";
/** With the type allocation code of a test device, and a valid check digit. */
const IMEI = "001000000000017";
const REGISTERED_AT_HOME = 1;
const E_UTRAN = 7;
const NUMERIC = 2;

export class Status {
  readonly #plmn: () => string;
  /** The <n> of +CREG and its twins, and the <format> of +COPS. */
  readonly #chosen = new Map<string, number>();

  constructor(plmn: () => string) {
    this.#plmn = plmn;
  }

  /** The lines before OK, or undefined for ERROR. */
  answer({ name, form, values }: Command, isRadioOn: boolean): string[] | undefined {
    const identities: Record<string, string> = {
      "+CGMI": MAKER,
      "+CGMM": MODEL,
      "+CGMR": packageVersion(),
      "+CGSN": IMEI,
      "+CIMI": IMSI,
    };
    const identity = identities[name.replace(/^\+G/, "+CG")];
    if (identity) return form === "run" ? [identity] : form === "test" ? [] : undefined;
    if (["+CREG", "+CGREG", "+CEREG"].includes(name)) {
      if (form === "read") return [`${name}: ${this.#chosen.get(name) ?? 0},${isRadioOn ? REGISTERED_AT_HOME : 0}`];
      return form === "test" ? [`${name}: (0-2)`] : form === "set" ? this.#choose(name, values[0]) : undefined;
    }
    switch (`${name} ${form}`) {
      case "I set":
        return [MAKER, MODEL, packageVersion()];
      case "+CPIN read":
        return ["+CPIN: READY"];
      case "+CPIN test":
        return [];
      case "+CSQ run":
        return [`+CSQ: ${isRadioOn ? 20 : 99},99`];
      case "+CSQ test":
        return ["+CSQ: (0-31,99),(99)"];
      case "+CGATT read":
        return [`+CGATT: ${Number(isRadioOn)}`];
      case "+COPS read":
        return [isRadioOn ? this.#operator() : "+COPS: 0"];
      case "+COPS set":
        // Automatic selection, or only the format.
        return values[0] === 0 || values[0] === 3
          ? this.#choose(name, values[1] ?? this.#chosen.get(name) ?? NUMERIC)
          : undefined;
      default:
        return undefined;
    }
  }

  reset(): void {
    this.#chosen.clear();
  }

  #choose(name: string, value: unknown): string[] | undefined {
    if (value !== 0 && value !== 1 && value !== 2) return undefined;
    this.#chosen.set(name, value);
    return [];
  }

  #operator(): string {
    const format = this.#chosen.get("+COPS") ?? NUMERIC;
    return `+COPS: 0,${format},"${format === NUMERIC ? this.#plmn().replace("-", "") : "PWS"}",${E_UTRAN}`;
  }
}
