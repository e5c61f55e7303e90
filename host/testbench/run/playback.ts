import { located } from "../inputs/input-error.js";
import type { Step } from "../inputs/step.js";
import type { PwsEvent } from "../../library/receiver/events.js";
import type { Receiver } from "../../library/receiver/receiver.js";
import { Player } from "./player.js";

/** One step and what it caused. */
export interface Moment {
  /** Undefined for the time that runs on after the input. */
  step: Step | undefined;
  /** The time when the step was done. */
  t: number;
  events: PwsEvent[];
}

/** A Player for the commands: the module always gives its reasons, and a refusal names its place in the file. */
export class Playback {
  readonly #name: string;
  readonly #receiver: Receiver;
  readonly #player: Player;

  constructor(name: string, receiver: Receiver) {
    this.#name = name;
    this.#receiver = receiver;
    this.#player = new Player(receiver);
    receiver.set("explain", true);
  }

  play(step: Step): Moment {
    try {
      // The summary counts notes, so a script's "set explain" chooses only whether they are printed.
      const events = step.step === "set" && step.key === "explain" ? [] : this.#player.play(step);
      return { step, t: step.step === "skip" ? step.at : this.#receiver.now, events };
    } catch (error) {
      throw located(error, this.#name, step.place);
    }
  }

  /** Lets time run out. The last events are an `unfinished` note for each message still in assembly. */
  finish(): Moment {
    const events = [...this.#player.finish(), ...this.#receiver.unfinished()];
    return { step: undefined, t: this.#receiver.now, events };
  }
}
