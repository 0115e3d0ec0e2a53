// Where a word is not known, the notice is left to a person: it is neither accused nor booked by a guess.
import { describe, expect, test } from "vitest";
import { CASH, check, KRL, RIGHTS, SCHEME } from "../support/events.ts";
import { rulesOf } from "../support/notices.ts";

const messagesOf = ({ findings }) => findings.map(({ message }) => message).join("\n");

describe("two values for one term", () => {
  test.each([
    "Our earlier bulletin pencilled in a special dividend of 900 cents per share.",
    "In the earlier bulletin the ex-date is 4 March 2026.",
  ])("are unverified amid talk of a revision: %s", (sentence) => {
    const report = check(CASH, sentence);
    expect(report.verdict).toBe("unverified");
    expect(messagesOf(report)).toContain("One may be what an earlier notice said.");
  });

  test("give no factor while the amount is in doubt", () => {
    const report = check(CASH, "Our earlier bulletin pencilled in a special dividend of 900 cents.");
    expect(report.factors.position).toMatchObject({ derived: null, agrees: null });
  });

  test("are an error once the old value is known", () => {
    const rest = "The special dividend was revised from 900 cents. Book the special dividend of 900 cents.";
    expect(rulesOf(check(CASH, rest))).toEqual(["term-conflict"]);
  });

  test("are unverified where unknown words bring in a date", () => {
    const [loose, firm] = ["The ex-date precedes our jamboree on", "The ex-date is"].map((lead) =>
      check(CASH, `${lead} 25 March 2026.`),
    );
    expect([loose.verdict, firm.verdict]).toEqual(["unverified", "inconsistent"]);
  });
});

describe("a factor does not agree", () => {
  test("when the sum that converts its payment is wrong", () => {
    const terms = `${KRL} has declared a special dividend of USD 0.50 per share.`;
    const report = check([CASH[0], terms, `Dividend in rand = 0.50 x 18.00 = 10.00\n\n${CASH[2]}`]);
    expect([rulesOf(report), report.factors.position.agrees]).toEqual([["wrong-arithmetic"], false]);
  });

  test("while another amount for each share is not understood", () => {
    expect(check(CASH, "The board has settled on R12.00 per share.").factors.position.agrees).toBeNull();
  });
});

describe("no treatment is assumed", () => {
  test("for rights whose contracts are rounded", () => {
    const rest = "The nominal is 100 shares. Each tally is grossed and rounded to the nearest whole contract.";
    expect([check(RIGHTS).verdict, check(RIGHTS, rest).verdict]).toEqual(["consistent", "unverified"]);
  });

  test("for a payment, from an example that seems to resize the contract", () => {
    const report = check(CASH, "Note the size of the jump: 1 000 tickets will become 1 053.");
    expect([report.verdict, report.event.treatment]).toEqual(["unverified", null]);
  });

  test("for CFDs that have words of their own, where futures are resized", () => {
    const resized = "The contract size of the futures is multiplied by the factor.";
    const [silent, apart] = ["", "CFDs will be topped off instead."].map(
      (rest) => check(RIGHTS, `${resized}\n\n${rest}`).event.treatment,
    );
    expect([silent.cfds.size, apart.futures.size, apart.cfds]).toEqual(["factor", "factor", null]);
  });

  test("for an offer to which a sum adds", () => {
    const report = check(SCHEME, "All futures are closed out.\n\nExit level = 55.00 + 0.40 = 55.40");
    expect(messagesOf(report)).toContain("55.40 was not understood. It may be the close-out price.");
  });

  test("for a name change whose contracts keep their codes", () => {
    const renamed = ["Name change", `${KRL} is renamed Tankwa Freight Limited. The new share code is TNK.`, ""];
    const reports = ["", "The existing codes will be kept."].map((rest) => check(renamed, rest));
    expect(reports.map(({ verdict }) => verdict)).toEqual(["consistent", "unverified"]);
  });
});
