import { Text } from 'ink';
import SelectInput from 'ink-select-input';
import type { ReactNode } from 'react';
import stringWidth from 'string-width';
import type { Size } from '../prompt.js';
import { RAIL_WIDTH } from '../ui/frame-layout.js';
import { clamp, clip, pad } from '../ui/text-layout.js';
import { GLYPHS, TONES } from '../ui/theme.js';
import type { Item } from './list-filter.js';

interface ListRowsProps<Value> {
  readonly items: readonly Item<Value>[];
  readonly cursor: number;
  readonly room: Size;
  readonly grouped: boolean;
  readonly labelWidth: number;
  /** Undefined for an item that has no checkbox. */
  readonly isChecked?: ((value: Value) => boolean | undefined) | undefined;
}

interface DrawnRow {
  readonly label: string;
  readonly value: number;
  readonly hint?: string;
  readonly isHeading?: boolean;
}

function Indicator({ isSelected }: { readonly isSelected?: boolean }): ReactNode {
  return (
    <Text>
      <Text {...TONES.dim}>{GLYPHS.rail.padEnd(RAIL_WIDTH)}</Text>
      <Text {...TONES.accent}>{isSelected ? `${GLYPHS.pointer} ` : ''}</Text>
    </Text>
  );
}

function Label({
  isSelected,
  label,
  hint,
  isHeading,
}: Omit<DrawnRow, 'value'> & { readonly isSelected?: boolean }): ReactNode {
  return (
    <Text>
      <Text {...TONES[isHeading ? 'strong' : isSelected ? 'accent' : 'plain']}>
        {isHeading || isSelected ? label : `  ${label}`}
      </Text>
      <Text {...TONES.dim}>{hint}</Text>
    </Text>
  );
}

/** Draws only the rows around the cursor. The select input only draws; keys go through the list's reducer. */
export function ListRows<Value>({
  items,
  cursor,
  room,
  grouped,
  labelWidth,
  isChecked,
}: ListRowsProps<Value>): ReactNode {
  const first = Math.max(0, cursor - room.rows);
  const nearby = items.slice(first, cursor + room.rows).flatMap((item, offset): DrawnRow[] => {
    const index = first + offset;
    const checked = isChecked?.(item.value);
    const box = checked === undefined ? '' : `${checked ? GLYPHS.checked : GLYPHS.unchecked} `;
    const number = item.number === undefined ? '' : `${String(item.number).padStart(2)} `;
    const text = `${box}${number}${item.label}`;
    const showsHint = item.hint && room.columns - labelWidth > 16;
    const label = showsHint ? pad(text, labelWidth) : clip(text, room.columns - 2);
    const row = {
      label,
      value: index,
      hint: showsHint ? `  ${clip(item.hint, room.columns - 4 - stringWidth(label))}` : '',
    };
    const startsGroup = grouped && item.group && item.group !== items[index - 1]?.group;
    return startsGroup ? [{ label: clip(item.group, room.columns), value: -index - 1, isHeading: true }, row] : [row];
  });
  const at = nearby.findIndex(({ value }) => value === cursor);
  const top = clamp(at - Math.floor(room.rows / 2), 0, nearby.length - room.rows);
  return (
    <SelectInput
      // It reads its index only when it mounts, and falls back to the first row when its items change. So while
      // a filter is typed, with the cursor on that row, it need not mount again.
      key={at === top ? 'first' : `${cursor} ${at - top} ${items.length} ${room.rows} ${grouped}`}
      items={nearby.slice(top, top + room.rows).map((row, place) => ({ ...row, value: place }))}
      initialIndex={at - top}
      isFocused={false}
      indicatorComponent={Indicator}
      itemComponent={Label}
    />
  );
}
