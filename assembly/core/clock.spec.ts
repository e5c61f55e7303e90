import { clock, deadlineOf, soonestTimer, startTimer, stopTimer, stopTimers, Timer } from "./clock";

describe("timers", () => {
  beforeEach(() => {
    stopTimers(0, Timer.Count);
    clock.now = 0xffff_fff0;
  });

  afterEach(() => stopTimers(0, Timer.Count));

  it("come due in the order of their deadlines, past 2^32", () => {
    startTimer(Timer.T325, 2000);
    startTimer(Timer.Holds, 1);
    startTimer(Timer.Assembly, 30);
    expect(soonestTimer()).toBe(Timer.Holds);
    stopTimer(Timer.Holds);
    expect(soonestTimer()).toBe(Timer.Assembly);
    expect(deadlineOf(Timer.Assembly)).toBe(0x1_0000_000e);
  });

  it("take the new deadline when they are restarted", () => {
    startTimer(Timer.T325, 10);
    startTimer(Timer.Verdict, 20);
    startTimer(Timer.T325, 30);
    expect(soonestTimer()).toBe(Timer.Verdict);
  });

  it("end a quiet time at once, so that none is overslept", () => {
    expect(soonestTimer()).toBe(-1);
    startTimer(Timer.T325, 5);
    expect(clock.quietUntil).toBe(clock.now + 5);
  });
});
