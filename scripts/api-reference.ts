// Generates the API reference of every entry point, with the options in typedoc.json.
import { Application } from 'typedoc';
import { entryPoints } from './entry-points.js';

const application = await Application.bootstrapWithPlugins({ entryPoints: entryPoints().map(({ source }) => source) });
const project = await application.convert();
if (project) {
  application.validate(project);
  await application.generateOutputs(project);
}
process.exitCode = project && !application.logger.hasErrors() ? 0 : 1;
