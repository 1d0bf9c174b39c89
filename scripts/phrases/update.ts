// Brings every language's PO files up to date with the source and the lessons, and lists what they lack. An argument starts a new language.
import { existsSync, mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { isUsable, writePo } from '../../main/languages/po';
import { canonicalTag } from '../../shared/language/language';
import { LANGUAGES_FOLDER, poOf, shippedTags } from '../languages';
import { runScript } from '../project';
import { appEntries, courseEntries } from './collect';

runScript(async () => {
  for (const typed of process.argv.slice(2)) {
    const tag = canonicalTag(typed);
    if (!tag) throw new Error(`${typed} is no language tag.`);
    mkdirSync(join(LANGUAGES_FOLDER, tag), { recursive: true });
  }
  for (const [name, wanted] of Object.entries({ 'app.po': appEntries(), 'course.po': courseEntries() }))
    for (const tag of shippedTags()) {
      const path = join(LANGUAGES_FOLDER, tag, name);
      const old = existsSync(path) ? poOf(tag, name) : { entries: [] };
      const known = new Map(old.entries.map((entry) => [entry.source, entry]));
      const entries = wanted.map((entry) => {
        const { translation = '', isFuzzy } = known.get(entry.source) ?? {};
        known.delete(entry.source);
        return { ...entry, translation, isFuzzy };
      });
      writeFileSync(path, writePo({ ...old, tag, entries }));
      // They are printed whole, since they may serve the phrases that took their place.
      for (const { source, translation } of [...known.values()].filter(isUsable))
        console.log(`${tag}/${name}: out of date, and removed: ${JSON.stringify([source, translation])}`);
      const missing = entries.filter((entry) => !isUsable(entry));
      for (const { source } of missing.length < entries.length ? missing : [])
        console.log(`${tag}/${name}: missing: ${JSON.stringify(source)}`);
      console.log(`${tag}/${name}: ${entries.length - missing.length} of ${entries.length} translated`);
    }
});
