import fs from 'node:fs';
import { createServer } from 'node:http';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { AudioFileFormat, AudioFormat, AudioSystem, preload } from 'sampled';
import * as sampled from 'sampled';
import * as java from 'sampled/java';
import { afterAll, beforeAll, describe, expect, it, onTestFinished } from 'vitest';
import { streamOf } from '#support/audio.js';
import { scratchFolder } from '#support/paths.js';

const { File, Files, Path, StandardCopyOption, URL: JavaUrl } = java;
const { WAVE } = AudioFileFormat.Type;
const root = scratchFolder();
const newFolder = () => fs.mkdtempSync(join(root, 'case é #'));
const audio = () => streamOf(new Uint8Array(400), new AudioFormat(8000, 16, 1, true, false));
const names = (paths) => Array.from(paths, (path) => String(path.getFileName()));

function folderWith(...files) {
  const folder = newFolder();
  for (const name of files) fs.writeFileSync(join(folder, name), name);
  return Path.of(folder);
}

describe.each([
  ['a File', (path) => new File(path)],
  ['a Path', (path) => Path.of(path)],
  ["a File's URL", (path) => new File(path).toURI().toURL()],
])('%s', (_, toName) => {
  it('stands for a path in the audio calls and the file streams', async () => {
    const name = toName(join(newFolder(), 'a b.wav'));
    expect(await AudioSystem.write(audio(), WAVE, name)).toBe(444);
    expect(AudioSystem.writeSync(audio(), WAVE, name)).toBe(444);
    expect((await AudioSystem.getAudioFileFormat(name)).getFrameLength()).toBe(200);
    expect(AudioSystem.getAudioInputStreamSync(name).readAllBytesSync()).toHaveLength(400);
    (await preload(name))();
    new sampled.FileOutputStream(name, true).writeSync(1);
    expect(new sampled.FileInputStream(name).getChannel().size()).toBe(445);
  });
});

it('shares its file streams with the main entry point', () =>
  expect(java.FileInputStream).toBe(sampled.FileInputStream));

it('lets a RandomAccessFile patch a header behind a stream on its descriptor', () => {
  const path = join(newFolder(), 'a');
  const file = new java.RandomAccessFile(path, 'rw');
  new java.FileOutputStream(file.getFD()).writeSync(Buffer.from('????data'));
  expect(file.getFilePointer()).toBe(8);
  file.seek(0);
  file.writeBytes('RIFF');
  file.getFD().sync();
  file.close();
  expect(fs.readFileSync(path, 'latin1')).toBe('RIFFdata');
});

describe('a folder', () => {
  const folder = () => folderWith('b.wav', 'a.wav', 'c.au', 'd.txt', '[x].wav');

  it('is listed through either kind of filter', () => {
    const file = folder().toFile();
    const byName = (_, name) => name.endsWith('.au');
    for (const filter of [byName, { accept: byName }, (each) => each.getName() === 'c.au']) {
      expect(file.listFiles(filter).map((each) => each.getName())).toEqual(['c.au']);
    }
    expect([file.list(byName), new File(file, 'c.au').list()]).toEqual([['c.au'], null]);
  });

  it.each([
    ['*.{au,txt}', ['c.au', 'd.txt']],
    ['[!a].wa?', ['b.wav']],
    ['\\[*', ['[x].wav']],
  ])('is listed by the glob %s', (glob, expected) =>
    expect(names(Files.newDirectoryStream(folder(), glob))).toEqual(expected),
  );

  it('refuses a malformed glob', () =>
    expect(() => Files.newDirectoryStream(folder(), '{a')).toThrow(java.PatternSyntaxException));

  it("is walked without following a link's loop", () => {
    const start = folderWith('a');
    fs.symlinkSync(String(start), String(start.resolve('loop')));
    expect(names(Files.walk(start).skip(1))).toEqual(['a', 'loop']);
    expect(start.resolve('loop/loop/new').toFile().getCanonicalPath()).toBe(
      join(fs.realpathSync(String(start)), 'new'),
    );
  });
});

describe('Files', () => {
  it('leaves the target as it was when a copy fails', async () => {
    class Broken extends java.InputStream {
      *readInto() {
        throw new java.IOException('cut');
      }
    }
    const folder = folderWith('old');
    await expect(Files.copy(new Broken(), folder.resolve('old'), StandardCopyOption.REPLACE_EXISTING)).rejects.toThrow(
      'cut',
    );
    expect([names(Files.list(folder)), Files.readString(folder.resolve('old'))]).toEqual([['old'], 'old']);
  });

  it('names the target of a copy whose folder is missing', () => {
    const folder = folderWith('a');
    const target = folder.resolve('none/b');
    expect(() => Files.copy(folder.resolve('a'), target)).toThrow(new java.NoSuchFileException(String(target)).message);
    const input = new java.ByteArrayInputStream(new Int8Array(1));
    expect(() => Files.copySync(input, target)).toThrow(new java.NoSuchFileException(String(target)).message);
  });

  it('keeps a file that is copied or moved onto itself', () => {
    const folder = folderWith('a');
    Files.copy(folder.resolve('a'), folder.resolve('./a'), StandardCopyOption.REPLACE_EXISTING);
    Files.move(folder.resolve('a'), folder.resolve('./a'), StandardCopyOption.REPLACE_EXISTING);
    expect(Files.readString(folder.resolve('a'))).toBe('a');
  });

  it('keeps a time to the millisecond', () => {
    const path = folderWith('a').resolve('a');
    for (let millis = 1_700_000_000_001; millis < 1_700_000_000_020; millis++) {
      Files.setLastModifiedTime(path, java.FileTime.fromMillis(millis));
      const copy = Files.copy(path, path.resolveSibling('b'), 'REPLACE_EXISTING', 'COPY_ATTRIBUTES');
      expect([path.toFile().lastModified(), Files.getLastModifiedTime(copy).toMillis()]).toEqual([millis, millis]);
    }
  });

  it('says where a file is not text in its charset', () => {
    const path = Files.write(folderWith().resolve('list.m3u'), Buffer.from('café', 'latin1'));
    expect(() => Files.readAllLines(path)).toThrow(/list.m3u is not UTF-8 text near byte 3/);
    expect(Files.lines(path, java.StandardCharsets.ISO_8859_1).toArray()).toEqual(['café']);
  });

  it('makes temporary files that only their owner can read', () => {
    const folder = Files.createTempDirectory(folderWith(), 'work');
    const paths = [folder, Files.createTempFile(folder, 'take', null)];
    expect(paths.map((path) => fs.statSync(String(path)).mode & 0o777)).toEqual([0o700, 0o600]);
    expect(File.createTempFile('take', '.wav', folder.toFile()).getName()).toMatch(/^take\d+\.wav$/);
  });
});

describe('the stream of Files.lines', () => {
  it.each([
    ['is closed unread', (lines) => lines.close()],
    ['is closed after one line', (lines) => [lines.iterator().next(), lines.close()]],
    ['is closed by a later step', (lines) => lines.skip(1).mapToInt(Number).boxed().close()],
    ['is closed after a step that read nothing', (lines) => [lines.limit(0).count(), lines.close()]],
    ['is part of a closed concat', (lines) => java.Stream.concat(java.Stream.empty(), lines).close()],
    [
      'has been through flatMap',
      (lines) =>
        java.Stream.of(1)
          .flatMap(() => lines.limit(0))
          .count(),
    ],
    ['is read to its end', (lines) => lines.count()],
  ])('closes its file when it %s', (_, use) => {
    const path = Files.writeString(folderWith().resolve('list'), '1\n2\n');
    // A new file gets the lowest descriptor that is free.
    const descriptor = fs.openSync(String(path), 'r');
    fs.closeSync(descriptor);
    const lines = Files.lines(path);
    expect(fs.fstatSync(descriptor).size).toBe(4);
    use(lines);
    expect(() => fs.fstatSync(descriptor)).toThrow('EBADF');
  });
});

describe('a resource', () => {
  it('lies beside the module, and is null where it is missing', async () => {
    const moduleUrl = pathToFileURL(String(folderWith('a #1%.txt').resolve('Main.js'))).href;
    for (const name of ['a #1%.txt', '/a #1%.txt']) {
      expect(new File(java.getResource(name, moduleUrl).toURI()).length()).toBe(9);
      const stream = java.getResourceAsStream(name, moduleUrl);
      expect([stream.markSupported(), stream.available(), stream.readSync()]).toEqual([true, 9, 0x61]);
    }
    expect([java.getResource('b', moduleUrl), java.getResourceAsStream('b', moduleUrl)]).toEqual([null, null]);
  });

  it.each([
    ['in its package', 'com/acme/Main.js', false],
    ['in a bundle', 'bundle.js', false],
    ['elsewhere, with java.class.path', '../other/Main.js', true],
  ])('is found from the root of the class path by a module %s', (_, module, isRootNamed) => {
    const folder = newFolder();
    fs.mkdirSync(join(folder, 'com/acme'), { recursive: true });
    for (const name of ['a', 'com/acme/a']) fs.writeFileSync(join(folder, name), name);
    if (isRootNamed) java.System.setProperty('java.class.path', folder);
    onTestFinished(() => void java.System.clearProperty('java.class.path'));
    const lengthOf = (name, from?) =>
      java.getResourceAsStream(name, pathToFileURL(join(folder, module)), 'com.acme', from)?.available();
    expect([lengthOf('/a'), lengthOf('a'), lengthOf('a', null), lengthOf('/a', null)]).toEqual([1, 10, 1, undefined]);
  });

  it('may be named by a relative file: URL', () => {
    expect(new JavaUrl('file:package.json').openStreamSync().available()).toBe(fs.statSync('package.json').size);
  });
});

describe('a URL on a server', () => {
  const server = createServer((request, response) => {
    if (request.url === '/silent') return;
    response.writeHead(request.url === '/missing' ? 404 : 200, { 'content-type': 'audio/basic', 'content-length': 5 });
    response.end(request.headers['x-word'] ?? 'plain');
  });
  const urlOf = (path) => new JavaUrl('http', '127.0.0.1', server.address().port, path);
  beforeAll(() => new Promise((resolve) => server.listen(0, '127.0.0.1', resolve)));
  afterAll(() => server.close().closeAllConnections());

  it('is read after one request, with its headers', async () => {
    const connection = urlOf('/a').openConnection();
    connection.setRequestProperty('X-Word', 'hello');
    const answers = [connection.getResponseCode(), connection.getContentType(), connection.getContentLength()];
    expect(await Promise.all(answers)).toEqual([200, 'audio/basic', 5]);
    expect(await new java.Scanner(connection.getInputStreamSync()).next()).toBe('hello');
    expect(() => connection.setRequestProperty('a', 'b')).toThrow('Already connected');
  });

  it('is a FileNotFoundException where it is missing', async () => {
    expect(await urlOf('/missing').openConnection().getResponseCode()).toBe(404);
    await expect(urlOf('/missing').openStream()).rejects.toThrow(java.FileNotFoundException);
  });

  it('is given up after the timeout', async () => {
    const connection = urlOf('/silent').openConnection();
    connection.setConnectTimeout(30);
    await expect(connection.connect()).rejects.toThrow(/no answer within 30 ms/);
  });

  it.each([
    ['openStreamSync', (url) => url.openStreamSync()],
    ['getAudioInputStreamSync', (url) => AudioSystem.getAudioInputStreamSync(url)],
    ['readSync', async (url) => (await url.openStream()).readSync()],
  ])('is named, without its secrets and with preload, when %s would have to wait', async (_, call) => {
    const { message } = await (async () => call(urlOf('/c?token=secret')))().catch((error) => error);
    expect(message).toContain('`await preload(');
    expect(message.split('before you open ')[1]).toBe(`${urlOf('/c')}.`);
  });

  it('opens without await only after preload', async () => {
    expect(() => urlOf('/b').openStreamSync()).toThrow(/await url\.openStream/);
    const release = await preload([urlOf('/b')]);
    expect(urlOf('/b').openStreamSync().available()).toBe(5);
    release();
  });
});

describe('a symbolic link, as on JDK 17,', () => {
  /** Gives the paths in a folder with a file `a`, and with links to that file, to nothing and to itself. */
  function linkedFolder() {
    const folder = folderWith('a');
    for (const [link, target] of Object.entries({ toA: 'a', dangling: 'gone', loop: 'loop' })) {
      fs.symlinkSync(target, join(String(folder), link));
    }
    return (name) => folder.resolve(name);
  }

  describe.each(['copy', 'move'])('that is the target of %s', (method) => {
    it.each(['toA', 'dangling', 'loop'])('is in the way, and is itself replaced: %s', (link) => {
      const at = linkedFolder();
      expect(() => Files[method](at('a'), at(link))).toThrow(java.FileAlreadyExistsException);
      Files[method](at('a'), at(link), StandardCopyOption.REPLACE_EXISTING);
      expect(Files.isSymbolicLink(at(link))).toBe(false);
      expect(Files.readString(at(link))).toBe('a');
      expect(Files.exists(at('a'))).toBe(method === 'copy');
    });
  });

  it.each(['toA', 'dangling'])('stays when it is moved onto itself: %s', (link) => {
    const path = linkedFolder()(link);
    expect(Files.isSymbolicLink(Files.move(path, path))).toBe(true);
  });

  it('is the same file as its target', () => {
    const at = linkedFolder();
    expect(Files.isSameFile(at('a'), at('toA'))).toBe(true);
    expect(Files.readString(Files.copy(at('toA'), at('a')))).toBe('a');
  });

  it('is in the way of a new folder if it leads nowhere', () => {
    expect(() => Files.createDirectories(linkedFolder()('dangling'))).toThrow(java.FileAlreadyExistsException);
  });
});
