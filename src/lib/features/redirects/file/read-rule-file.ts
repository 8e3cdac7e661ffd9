import { readFileSync } from 'node:fs';
import { decodeText } from '../../../core/decode-text';
import { SettingsError } from '../../../core/environment';
import { InvalidRuleError, type Rule, type RuleFault } from '../rule';
import { csvRows, findDelimiter } from './csv';
import { jsonRows } from './json';
import { netlifyRows } from './netlify';
import { type Row, RuleFileError } from './row';

interface RuleFile {
  rules: Rule[];
  faults: RuleFault[];
}

function rowsOf(file: string, text: string): Row[] {
  if (/\0|^PK\p{Cc}/u.test(text))
    throw new RuleFileError('this is not text; save a workbook as CSV');
  if (!text.trim()) return [];
  if (/\.[ct]sv$/i.test(file)) return csvRows(text);
  if (/\.jsonc?$/i.test(file) || /^\s*[[{]/.test(text)) return jsonRows(text);
  const isCsv = findDelimiter(text).hasHeader || /^[^\s#]+[,;]"?(\/|http)/m.test(text);
  return isCsv && !/_redirects$/.test(file) ? csvRows(text) : netlifyRows(text);
}

/** A row that cannot be read becomes a fault. A file that cannot be read throws. */
export function parseRuleFile(file: string, bytes: Uint8Array): RuleFile {
  const parsed: RuleFile = { rules: [], faults: [] };
  try {
    for (const row of rowsOf(file, decodeText(bytes))) {
      const origin = `${file}:${row.line}`;
      try {
        parsed.rules.push({ ...row.read(), origin });
      } catch (error) {
        if (!(error instanceof InvalidRuleError)) throw error;
        parsed.faults.push({ origin, message: error.message });
      }
    }
  } catch (error) {
    if (!(error instanceof RuleFileError)) throw error;
    throw new SettingsError('REDIRECTS_FILE', [`${file}:${error.line}: ${error.message}`]);
  }
  return parsed;
}

export const readRuleFile = (file: string): RuleFile =>
  parseRuleFile(file, readFileSync(/* turbopackIgnore: true */ file));
