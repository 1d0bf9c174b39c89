/**
 * An MP4's `avcC` record with each parameter set's header byte once. Firefox writes it twice, which strict players refuse.
 * A sound record is returned as it is: there a profile follows that byte, and no profile has the byte's value.
 */
export function mendRecord(record: Uint8Array): Uint8Array {
  if (record[8] !== record[9]) return record;
  const bytes = [...record.subarray(0, 5)];
  let at = 5;
  // The sequence parameter sets, then the picture parameter sets. The first count shares its byte.
  for (const mask of [31, 255]) {
    bytes.push(record[at]);
    for (let count = record[at++] & mask; count > 0; count--) {
      const end = at + 2 + 256 * record[at] + record[at + 1];
      const unit = record.subarray(at + (record[at + 2] === record[at + 3] ? 3 : 2), end);
      bytes.push(unit.length >> 8, unit.length & 255, ...unit);
      at = end;
    }
  }
  return Uint8Array.of(...bytes, ...record.subarray(at));
}
