export { MalformedURLException, URISyntaxException } from './exceptions.js';
export { getResource, getResourceAsStream } from './resources.js';
export { URI } from './uri.js';
export { JavaUrl as URL } from './url.js';
export { URLConnection as HttpURLConnection, URLConnection } from './url-connection.js';
