export {
  AccessDeniedException,
  DirectoryNotEmptyException,
  FileAlreadyExistsException,
  FileSystemException,
  InvalidPathException,
  NoSuchFileException,
  NotDirectoryException,
} from './exceptions.js';
export { FileTime } from './file-time.js';
export { Files } from './files.js';
export { DirectoryStream } from './listing.js';
export { type CopyOption, LinkOption, type OpenOption, StandardCopyOption, StandardOpenOption } from './options.js';
export { Path, Paths } from './path.js';
