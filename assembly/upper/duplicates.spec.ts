import { Kind, Profile, Setting } from "../abi";
import { REMEMBERED } from "../core/capacities";
import { clock, HOUR } from "../core/clock";
import { events } from "../core/events";
import { changeSetting } from "../core/settings";
import { PLMN_KNOWN, serving } from "../core/ue";
import { warning } from "../core/warning";
import { ANY_CONTENT, findShown, remember, reviewRules, table } from "./duplicates";

const GERMANY = PLMN_KNOWN | 0x262f02;
const JAPAN = PLMN_KNOWN | 0x440f10;
const DIGEST: u32 = 77;

function show(key: u32, kind: Kind = Kind.Cmas): void {
  warning.key = key;
  warning.kind = kind;
  remember(DIGEST, false);
  events.count = 0;
}

function isShown(key: u32, kind: Kind = Kind.Cmas, digest: u32 = ANY_CONTENT): bool {
  return findShown(key, kind, digest) != null;
}

function camp(plmn: u32, profile: Profile = Profile.Current): void {
  serving.plmn = plmn;
  changeSetting(Setting.Profile, profile);
  reviewRules();
}

describe("the table of shown warnings", () => {
  beforeEach(() => camp(GERMANY));

  afterEach(() => {
    table.usedBytes = 0;
    camp(0);
  });

  it("knows a warning by its PLMN, its key, and whether it is a primary notification", () => {
    show(1, Kind.EtwsSecondary);
    expect(isShown(1, Kind.EtwsSecondary) && isShown(1, Kind.Cmas)).toBe(true);
    expect(isShown(1, Kind.EtwsPrimary) || isShown(0x10001)).toBe(false);
    camp(JAPAN);
    expect(isShown(1)).toBe(false);
  });

  it("compares content when it is given some", () => {
    show(1);
    expect(isShown(1, Kind.Cmas, DIGEST)).toBe(true);
    expect(isShown(1, Kind.Cmas, DIGEST + 1)).toBe(false);
  });

  it("forgets after 24 hours, 1 in Japan and 3 in Release 8", () => {
    const hours = [24, 1, 3];
    for (let rule = 0; rule < hours.length; rule++) {
      camp(rule ? JAPAN : GERMANY, rule == 2 ? Profile.Rel8 : Profile.Current);
      show(rule);
      clock.now += hours[rule] * HOUR - 1;
      expect(isShown(rule)).toBe(true);
      clock.now += 1;
      expect(isShown(rule)).toBe(false);
    }
  });

  it("drops the oldest when it is full", () => {
    for (let key = 0; key < REMEMBERED + 2; key++) show(key);
    for (let key = 0; key < REMEMBERED + 2; key++) expect(isShown(key)).toBe(key >= 2);
  });

  it("keeps two pairs for each of SIB10 and SIB11 in Release 8", () => {
    camp(GERMANY, Profile.Rel8);
    for (let key = 0; key < 6; key++) show(key, key & 1);
    for (let key = 0; key < 6; key++) expect(isShown(key, key & 1)).toBe(key >= 2);
  });
});
