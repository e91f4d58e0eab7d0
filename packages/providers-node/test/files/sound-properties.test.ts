import { realpathSync } from 'node:fs';
import os from 'node:os';
import { sep } from 'node:path';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { beforeAll, expect, it } from 'vitest';
import { folderMaker, runProgram } from './support.js';

const newFolder = folderMaker();
const folder = newFolder();
const show = (...keys) =>
  `console.log(${JSON.stringify(keys)}.map((key) => String(sampled.getSoundProperty(key))).join());`;
const withOptions = (options, program) => runProgram(folder, program, { env: { SAMPLED_OPTS: options } });

beforeAll(() => {
  writeFileSync(join(folder, 'sound.properties'), 'a=file\r\nb=file\r\nc=file\r\n');
  writeFileSync(join(folder, 'other one'), '\ufeffa=other', 'utf16le');
});

it('ranks the program above SAMPLED_OPTS, and that above sound.properties', () => {
  const program = `System.setProperty('c', 'program'); ${show('a', 'b', 'c')}`;
  expect(withOptions('-Db=first -Db=env -Dc=env', program)).toBe('file,env,program');
});

it('takes quotes, empty values and backslashes in SAMPLED_OPTS', () => {
  const options = ` -Da="x y"  '-Db=#Line 1' -Dc -Dd=C:\\e=f`;
  expect(withOptions(options, show('a', 'b', 'c', 'd'))).toBe('x y,#Line 1,,C:\\e=f');
});

it('loads the file that javax.sound.config.file names instead', () => {
  const naming = `System.setProperty('javax.sound.config.file', 'other one');`;
  expect(withOptions('-Djavax.sound.config.file="other one"', show('a', 'b'))).toBe('other,null');
  expect(withOptions('', naming + show('a', 'b'))).toBe('other,null');
  expect(withOptions('-Db=env', `System.clearProperty('b'); ${naming} ${show('a', 'b')}`)).toBe('other,null');
});

it('says nothing where there is no file, and warns of mistakes', () => {
  expect(runProgram(newFolder(), show('a'))).toBe('null');
  expect(withOptions('-Djavax.sound.config.file=missing', show('a'))).toMatch(/^null.*missing: No such file/s);
  expect(withOptions('a=b', show('a'))).toMatch(/^file.*ignoring "a=b"/s);
});

it("has Java's standard properties, which the program and SAMPLED_OPTS may replace", () => {
  const folder = newFolder();
  const keys = [
    'user.dir',
    'user.home',
    'user.name',
    'java.io.tmpdir',
    'os.version',
    'line.separator',
    'file.separator',
  ];
  const program = `console.log(JSON.stringify(${JSON.stringify(keys)}.map((key) => System.getProperty(key))))`;
  const expected = [realpathSync(folder), os.homedir(), os.userInfo().username, os.tmpdir(), os.release(), os.EOL, sep];
  expect(JSON.parse(runProgram(folder, program))).toEqual(expected);
  const replaced = `System.setProperty('user.home', 'mine'); ${show('user.home', 'user.dir')}`;
  expect(withOptions('-Duser.dir=theirs', replaced)).toBe('mine,theirs');
});
