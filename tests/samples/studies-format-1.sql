PRAGMA user_version = 1;
BEGIN TRANSACTION;
CREATE TABLE links (
        digest TEXT PRIMARY KEY, study INTEGER NOT NULL REFERENCES studies, revision INTEGER NOT
        NULL, expires_at TEXT NOT NULL, revoked INTEGER NOT NULL DEFAULT 0);
CREATE TABLE revisions (
        study INTEGER NOT NULL REFERENCES studies, number INTEGER NOT NULL, saved_at TEXT NOT NULL,
        saved_by TEXT NOT NULL, text TEXT NOT NULL, PRIMARY KEY (study, number));
INSERT INTO "revisions" VALUES(1,1,'2026-12-21T04:36:12+00:00','','format = 1
title = "A made-up scheme"

[bounds]
painful_rise = 100000
max_rise_probability = 0.2

[scheme]
kind = "cashflows"
assets = 9000000

[[scheme.cashflows]]
name = "Linked"
amounts = [1000000, 1000000, 1000000, 1000000, 1000000, 1000000]
floor = 0
cap = 0.05

[[scheme.cashflows]]
name = "Level"
amounts = [500000, 500000, 500000, 500000, 500000, 500000, 500000]
linked = false

[meeting]
horizon = 3
comments = "Cash is tight."

[meeting.agreed]
date = 2026-03-04
horizon = 3
note = "Review in 2028."

[meeting.agreed.strategy]
name = "Agreed"
equity_share = 0.2
normal_contribution = 150000
funding_level = "none"

[report]
firm = "A made-up firm"

[[pins]]
name = "Glide"
equity_share = 0.4
normal_contribution = 200000
funding_level = "none"

[pins.policy]
strategy = "glide"

[pins.policy.glide]
years = 6
');
CREATE TABLE series (digest TEXT PRIMARY KEY, data BLOB NOT NULL);
CREATE TABLE studies (id INTEGER PRIMARY KEY, name TEXT NOT NULL UNIQUE, deleted INTEGER NOT NULL DEFAULT 0);
INSERT INTO "studies" VALUES(1,'A made-up scheme',0);
COMMIT;
