import { asUint8Array } from 'sampled';
import { isUtf8 } from 'node:buffer';
import { parseProperties } from '../../../packages/core/src/config/properties-parser.js';
import type { Difference } from './difference.js';

const file = (text: string, encoding: BufferEncoding) =>
  `properties(hex("${Buffer.from(text, encoding).toString('hex')}"))`;

export const properties: Difference[] = [
  {
    name: 'Spaces after a value',
    example: [file('a=b \t', 'latin1')],
    jdk: [['a', 'b \t']],
    ours: [['a', 'b']],
    allows: ({ method, jdk, ours }) =>
      method === 'properties' &&
      typeof jdk === 'string' &&
      jdk.startsWith(ours) &&
      /^[ \t\f\xa0]+$/.test(jdk.slice(ours?.length)),
  },
  {
    name: 'A file in UTF-8',
    example: [file('a=é', 'utf8')],
    jdk: [['a', 'Ã©']],
    ours: [['a', 'é']],
    allows({ method, args, part, jdk, ours, value }) {
      if (method !== 'properties' || part === undefined || !isUtf8(asUint8Array(args[0]))) return false;
      const decoded = (text: string) =>
        text.replace(/[\xc2\xc3][^]/g, (pair) => Buffer.from(pair, 'latin1').toString());
      const trimmed = (text?: string) => text?.replace(/[ \t\f\xa0]+$/, '');
      // A key outside ASCII is two parts, one from each side. The JDK's is held against its decoded form.
      if (jdk === undefined) return /[\x80-\xff]/.test(part) && ours === value.get(part);
      return trimmed(decoded(jdk)) === trimmed(ours ?? value.get(decoded(part)));
    },
  },
  {
    name: 'A last line that is only a backslash',
    example: [file('\\', 'latin1')],
    jdk: [['', '']],
    ours: [],
    allows: ({ method, args, part, jdk, ours }) =>
      method === 'properties' &&
      part === '' &&
      jdk === '' &&
      // Leaving the line out changes nothing here.
      ours === parseProperties(Buffer.from(args[0]).subarray(0, args[0].lastIndexOf(0x5c))).get('') &&
      /(^|[\r\n])[ \t\f]*\\[\r\n]?$/.test(Buffer.from(args[0]).toString()),
  },
  { name: 'A byte-order mark', example: [file('\ufeffa=b', 'utf8')], jdk: [['ï»¿a', 'b']], ours: [['a', 'b']] },
  { name: 'A file in UTF-16', example: [file('a=b', 'utf16le')], jdk: [['a\0', '\0b\0']], ours: [['a', 'b']] },
];
