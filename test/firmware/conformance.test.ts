import { describe, it } from 'vitest';
import { checkCase, readCases } from '../support/machines.js';
import { MONITORS, roms } from '../support/roms.js';

const ORIGINALS = { basic: ['BASIC'], xbug: ['XBUG'], original: [] };
const BUILT_IN = { basic: ['built-in BASIC'], xbug: ['built-in XBUG'], original: [] };
const OUR_BANNER = new Map([
  ['MICROTAN BASIC', 'MICROTAN BUILT-IN BASIC'],
  ['(C) 1980 MICROSOFT', "NOT MICROSOFT'S. MIT LICENCE"],
]);

const usesLanguageRom = ({ needs = [] }) => needs.includes('basic') || needs.includes('xbug');
const withOurBanner = (recorded) =>
  recorded.screen ? { ...recorded, screen: recorded.screen.map((row) => OUR_BANNER.get(row) ?? row) } : recorded;

describe.each(MONITORS)('the recorded cases on the %s monitor', (monitor) => {
  const checkOn = (fitted) => (recorded, context) =>
    checkCase(recorded, roms(context, monitor, ...(recorded.needs ?? []).flatMap((need) => fitted[need])));
  const cases = ['monitor', 'subroutines', 'devices', 'keypad', 'basic', 'corners']
    .flatMap((file) => readCases(`conformance/${file}`))
    .filter(({ needs = [] }) => monitor !== 'built-in' || !needs.includes('original'));

  it.for(cases.map(withOurBanner))('$name', checkOn(BUILT_IN));
  it.for(cases.filter(usesLanguageRom))('$name, on the original BASIC and XBUG', checkOn(ORIGINALS));
});
