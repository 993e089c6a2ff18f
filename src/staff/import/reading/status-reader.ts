import type { SheetRow } from '../../../infra/spreadsheets/index.js';
import { type Cell, cellOf, type Layout, type MappedColumn, quoted } from './cells.js';
import type { Place, Questions } from './questions.js';
import { statusMeaning } from './status-words.js';

const PLAIN_WORDS = /^(?:yes|y|true|1|active|no|n|false|0|inactive)$/i;
const EMPTY = '(empty)';

export interface Status {
  /** Undefined where the row does not say. */
  isActive?: boolean;
  /** It is said in Keyrack's own column and words, not taken from another system's. */
  isPlain: boolean;
}

const isPlain = ({ text, column }: Cell): boolean => column.isPlain && PLAIN_WORDS.test(text);

/** Reads whether someone is in or out. Of several columns, any one can say that they are out. */
export class StatusReader {
  private readonly columns: MappedColumn[];
  /** Workday writes a no as an empty cell. */
  private readonly onlyYeses: Set<MappedColumn>;

  constructor(
    rows: SheetRow[],
    layout: Layout,
    private readonly questions: Questions,
  ) {
    this.columns = [...layout.of('active'), ...layout.of('blocked')];
    const hasOnlyYeses = (column: MappedColumn): boolean => {
      const words = new Set(rows.map((row) => cellOf(row, column).text).filter(Boolean));
      return words.size > 0 && [...words].every((word) => statusMeaning(word) === 'yes' || /^[x✓✔]$/i.test(word));
    };
    this.onlyYeses = new Set(layout.of('active').filter((column) => !column.isPlain && hasOnlyYeses(column)));
  }

  read(row: SheetRow, place: Place, startsLater: boolean): Status {
    const cells = this.columns
      .map((column) => cellOf(row, column))
      .filter(({ text, column }) => text || this.onlyYeses.has(column));
    const saying = (wanted: ReturnType<typeof verdictOf>): Cell[] =>
      cells.filter((cell) => verdictOf(cell, startsLater) === wanted);
    const [outs, ins] = [saying('out'), saying('in')];
    if (outs.length > 0) return { isActive: false, isPlain: outs.some(isPlain) };

    const isPlainlyIn = ins.some(isPlain);
    const answers = saying('unclear').map(({ text, column }) =>
      this.questions.ask(place, 'active', {
        kind: 'status',
        // A mark means the opposite under "Blocked" from what it means under "Active".
        value: column.field === 'blocked' || !text ? `${column.title}: ${text || EMPTY}` : text,
        text: `${text ? quoted(text) : 'An empty cell'} under ${quoted(column.title)} does not say whether someone may sign in.`,
        options: ['active', 'inactive'],
        assumed: isPlainlyIn ? { answer: 'active', warning: 'Another column says that they may.' } : undefined,
      }),
    );
    if (answers.includes('inactive')) return { isActive: false, isPlain: false };
    if (answers.includes(null) || ins.length + answers.length === 0) return { isPlain: false };
    return { isActive: true, isPlain: isPlainlyIn };
  }
}

function verdictOf({ text, column }: Cell, startsLater: boolean): 'in' | 'out' | 'unclear' | 'silent' {
  const meaning = statusMeaning(text);
  if (meaning === 'yes' || meaning === 'no') return (meaning === 'yes') === (column.field === 'active') ? 'in' : 'out';
  if (meaning === 'in' || meaning === 'out') return meaning;
  return meaning === 'contract' || (meaning === 'joining' && startsLater) ? 'silent' : 'unclear';
}
