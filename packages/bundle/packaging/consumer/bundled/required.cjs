exports.library = require("verbatini");
