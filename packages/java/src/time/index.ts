export { DateTimeFormatter, LocalDateTime, SimpleDateFormat } from './date-format.js';
export { Duration } from './duration.js';
export { Instant } from './instant.js';
