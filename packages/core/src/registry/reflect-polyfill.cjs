// tsyringe needs a reflect polyfill, and ours would break one that the application has loaded. This file is CommonJS
// because an ES module can't import on a condition without an await.
if (!Reflect.getMetadata) require('reflect-metadata/lite');
