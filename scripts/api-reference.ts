// Generates the API reference in docs/api/, with the options in typedoc.json. It fails for an export that has no
// category, for an entry point or a main class that has no example, and for a broken link.
import { Application, Converter } from 'typedoc';
import { categorize } from './reference/categorize.js';
import { missingExamples } from './reference/examples.js';
import { documentedEntryPoints, dropRepeats, nameModules } from './reference/modules.js';
import { dropNamespaces, keepAsClass, renameNestedClasses } from './reference/nested-classes.js';

const entries = documentedEntryPoints();
const application = await Application.bootstrapWithPlugins({ entryPoints: entries.map(({ source }) => source) });
const { converter, logger } = application;

converter.on(Converter.EVENT_CREATE_DECLARATION, (_context, declaration) => keepAsClass(declaration));
// This comes before TypeDoc resolves links, which name modules as users import them.
converter.on(Converter.EVENT_RESOLVE_BEGIN, ({ project }) => {
  nameModules(project, entries);
  dropRepeats(project);
  dropNamespaces(project);
});

const project = await application.convert();
if (project) {
  renameNestedClasses(project);
  for (const problem of [...categorize(project), ...missingExamples(project)]) logger.error(problem);
  application.validate(project);
  await application.generateOutputs(project);
}
// TypeDoc reports a broken link as a warning.
process.exitCode = project && !logger.hasErrors() && !logger.hasWarnings() ? 0 : 1;
