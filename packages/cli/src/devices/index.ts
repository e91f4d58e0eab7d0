import type { Command } from '../command.js';
import { devicesCommand } from './list.js';
import { playCommand } from './play.js';
import { recordCommand } from './record.js';

export const deviceCommands: Command[] = [playCommand, recordCommand, devicesCommand];
