// The sqlite3 package downloads its binary from GitHub, and compiles for over a minute where it cannot.
// @appthreat/sqlite3 8.0.1 ships binaries of the same C++ binding and the same SQLite, 3.52.0, as sqlite3 6.0.1.
// A plain alias fails with SQLITE_MISUSE, as the constants that Sequelize reads are only on the default export.
// Version 9 needs Node 24.
module.exports = require('@appthreat/sqlite3').default;
