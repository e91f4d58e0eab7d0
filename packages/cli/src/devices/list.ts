import { AudioSystem, Line, SourceDataLine, TargetDataLine } from '@sampled/core';
import type { Command } from '../command.js';
import { print, printable, printJson } from '../terminal.js';

export const devicesCommand: Command = {
  name: 'devices',
  summary: 'List the speakers and microphones',
  operands: '',
  options: { json: { help: 'print JSON' } },
  details: [
    'A name serves for --device, and for sending any program elsewhere:',
    "  SAMPLED_OPTS='-Djavax.sound.sampled.Clip=#NAME' node game.js",
  ].join('\n'),
  async run(args) {
    const devices = AudioSystem.getMixerInfo().map((info) => {
      const mixer = AudioSystem.getMixer(info);
      return {
        name: info.getName(),
        plays: mixer.isLineSupported(new Line.Info(SourceDataLine)),
        records: mixer.isLineSupported(new Line.Info(TargetDataLine)),
        description: info.getDescription(),
        vendor: info.getVendor(),
        version: info.getVersion(),
      };
    });
    if (devices.length === 0) AudioSystem.getClip(); // Throws the error that tells what was tried.
    if (args.flag('json')) return printJson(devices);

    const width = Math.max(...devices.map(({ name }) => name.length));
    for (const { name, plays, records, description } of devices) {
      print(
        printable(`${name.padEnd(width)}  ${plays ? 'play' : '    '} ${records ? 'record' : '      '}  ${description}`),
      );
    }
  },
};
