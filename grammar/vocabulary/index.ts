// Every word that the product knows. To teach it a wording, add a phrase here or in the file for its subject.
import type { TypeName } from "../tokens.ts";
import { INSTRUMENT_TYPES, MARKETS } from "./contracts.ts";
import { CUES } from "./cues.ts";
import { DATE_ROLES, MONTHS, WEEKDAYS } from "./dates.ts";
import { EVENTS, PAYMENTS } from "./events.ts";
import { CENTS, CURRENCIES } from "./money.ts";
import type { Phrases } from "./phrases.ts";
import { QUANTITIES } from "./quantities.ts";

const plain = (...phrases: string[]): Phrases => ({ "": phrases });

const UP_TO_NINETEEN =
  "one two three four five six seven eight nine ten eleven twelve thirteen fourteen fifteen sixteen seventeen eighteen nineteen".split(
    " ",
  );
const TENS = "twenty thirty forty fifty sixty seventy eighty ninety".split(" ");

/** The phrases that have a type of their own. Any phrase may also be a cue. */
export const VOCABULARY: [TypeName, Phrases][] = [
  ["PaymentName", PAYMENTS],
  ["QuantityName", QUANTITIES],
  ["EventName", EVENTS],
  ["DateRole", DATE_ROLES],
  ["Currency", CURRENCIES],
  ["Cents", CENTS],
  ["Market", MARKETS],
  ["InstrumentType", INSTRUMENT_TYPES],
  ["Month", MONTHS],
  ["Weekday", WEEKDAYS],
  [
    "NumberWord",
    {
      ...Object.fromEntries(UP_TO_NINETEEN.map((word, at) => [at + 1, [word]])),
      ...Object.fromEntries(
        TENS.flatMap((tens, at) =>
          ["", ...UP_TO_NINETEEN.slice(0, 9)].map((unit, more) => [20 + 10 * at + more, [`${tens} ${unit}`]]),
        ),
      ),
      1: ["one", "single"],
      "0.5": ["half (a|an)"],
      ...Object.fromEntries(UP_TO_NINETEEN.slice(0, 9).map((word, at) => [100 * (at + 1), [`${word} hundred`]])),
      ...Object.fromEntries(UP_TO_NINETEEN.map((word, at) => [1000 * (at + 1), [`${word} thousand`]])),
      100: ["[one] hundred"],
      1000: ["[one] thousand"],
    },
  ],
  ["Percent", plain("percent", "per cent")],
  [
    "PerShare",
    plain(
      "(per|a) [ordinary|registered|underlying|common|rights|new|scheme|offer] (share|unit|security)",
      "per existing share",
      "per (linked unit|adr|ads|depositary receipt)",
      "apiece",
    ),
  ],
  ["Plus", plain("plus")],
  ["Minus", plain("minus", "less")],
  ["Times", plain("times", "multiplied (by|with)")],
  ["Divide", plain("divided by", "over")],
  [
    "Verb",
    {
      "/": ["dividing", "divide"],
      "*": ["multiplying", "multiply"],
      "-": ["deducting", "deduct", "subtracting", "subtract", "taking"],
    },
  ],
  ["Equals", plain("equals", "[is] equal to")],
  [
    "Is",
    plain(
      "(is|was|are|were|be|been)",
      "(amounts|amounting|amount|amounted|comes|came|equates|equating|set|fixed) (to|at)",
      "stands at",
      "works out (at|to)",
    ),
  ],
  [
    "Gives",
    plain(
      "[which|that|this] (gives|leaves|yields|makes|produces|results in)",
      "(giving|leaving|making|yielding|resulting in|give|leave|to give|to get|to arrive at)",
      "which (is|equals|comes to)",
      "(become|becomes|becoming)",
      "(i.e.|i.e|ie)",
      "(rounded|rounds|rounding|round) [up|down|off] to",
      "(adjusted|adjusts|moves|move|changes|restruck|reset|restated) (to|as)",
      "(booked|relisted|re listed) as",
      "(turn|turns) into",
      "converts to",
    ),
  ],
  ["Of", plain("of", "at")],
  [
    "Filler",
    plain(
      "(the|a|an|any|its|their|official|relevant|applicable|declared|full)",
      "(therefore|thus|then|hence|so|now|will|would|shall|approximately|about|exactly|simply|accordingly|also)",
      "(calculated|determined|defined|derived|given|computed|taken) (as|by|at|to be) [follows]",
    ),
  ],
  ["Shares", plain("(share|shares|rights|right|units|linked unit|linked units)", "of a [new] share")],
  ["Contracts", plain("[futures|option|cfd] (contract|contracts)", "(future|futures|lots)")],
  [
    "Positions",
    plain(
      "(position|positions|holding|holdings of|open interest|quantity|quantities)",
      "(number|count) of [open] (contracts|futures|options|cfds|positions|lots)",
    ),
  ],
  [
    "CodeLabel",
    {
      ticker: ["[jse] (share code|alpha code|ticker|ticker symbol|short code)", "jse code", "bloomberg [code|ticker]"],
      contract: [
        "(trading|traded|trades|trade|listed) [on the jse|here|locally] (as|under)",
        "(contract|underlying) symbol",
        "underlying code",
      ],
      "": ["code", "symbol"],
    },
  ],
  ["Settlement", { cash: ["csh"], physical: ["phy"] }],
  ["Neutral", plain("dn")],
  // Phrases that contain a known word and mean something else.
  [
    "Word",
    plain(
      "closed (period|off)",
      "dividend (yield|yields|policy|cover)",

      "subject to",
      "for this event",
      "(call|calls) for",
      "contract (specifications|specification|terms)",
      "as (at|of|follows)",
      "position (holder|holders|limit|limits|report|reports|statement|statements|file|files)",
      "(no|not) later than",
      "in specie",
    ),
  ],
];

/** Every phrase, as it is written above. */
export const allPhrases = (): string[] =>
  [...VOCABULARY.map(([, phrases]) => phrases), CUES].flatMap((phrases) => Object.values(phrases).flat());
