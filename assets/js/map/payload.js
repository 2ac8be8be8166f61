// The types of the map's payload. findings/payloads/map_types.py declares the same.

/** @import { Figure } from "../controls/exports.js" */
/** @import { MeasureUnit, UnitsPayload } from "../core/format.js" */

/** @typedef {string} Packed A table, row by row, as little-endian float32 in base64. */

/**
 * @typedef {object} Choice
 * @property {number} equity_share
 * @property {number} normal_contribution
 */

/**
 * @typedef {object} AxisPayload
 * @property {number} bottom
 * @property {number} top
 * @property {number} steps
 * @property {Packed} weights A row for each of the slider's stops, and a column for each node.
 */

/**
 * @typedef {object} GridPayload
 * @property {AxisPayload} shares
 * @property {AxisPayload} normals
 */

/**
 * @typedef {object} MeasurePayload
 * @property {string} key
 * @property {string} name
 * @property {string} title
 * @property {MeasureUnit} unit
 * @property {string} colour The name of one in assets/css/base.css.
 * @property {string} label In the table, under its group's heading.
 * @property {string} below_zero The word that stands for a minus sign, if any.
 * @property {boolean} higher_is_better
 * @property {boolean} protects_members Whether a limit on it does.
 */

/**
 * @typedef {object} GroupPayload
 * @property {string} heading
 * @property {string[]} keys
 * @property {boolean} leads_with_cash
 * @property {string} note
 */

/**
 * @typedef {object} HarmPayload
 * @property {string} event
 * @property {string} chance The key of the measure of how likely it is.
 * @property {string} size And of how large it is on average.
 */

/**
 * @typedef {object} FactPayload
 * @property {string} label
 * @property {string} value
 */

/**
 * @typedef {object} ZonePayload
 * @property {string} lead
 * @property {string} rest
 * @property {string} price
 * @property {boolean} guarded Whether a limit protects the members.
 * @property {boolean} empty
 */

/**
 * @typedef {object} SurfacePayload
 * @property {Packed} values A row for each node of the share, and a column for each of the normal.
 * @property {Packed} errors
 * @property {string} nil In base64, a bit for each pair of stops, set where it is nothing.
 * @property {boolean} signed Whether it can be negative. If not, what is interpolated is raised to nil.
 * @property {number} negligible
 */

/**
 * Each has an equity share for every stop of the normal contribution: see engine/map/region.py.
 * @typedef {object} RegionPayload
 * @property {Packed} low
 * @property {Packed} high
 * @property {Packed} hump_low
 * @property {Packed} hump_high
 * @property {Packed} refuge
 */

/**
 * @typedef {object} BoundPayload
 * @property {string} key
 * @property {string} letter
 * @property {string} text
 * @property {number} allowed
 */

/**
 * @typedef {object} StepPayload
 * @property {string} name
 * @property {string} title
 * @property {string} text
 * @property {string[]} layers
 */

/**
 * @typedef {object} NamedHorizon
 * @property {number} years
 */

/**
 * @typedef {object} DrawnHorizon
 * @property {number} years
 * @property {Figure} figure
 * @property {GridPayload} grid
 * @property {Record<string, SurfacePayload>} surfaces
 * @property {GroupPayload[]} groups
 * @property {RegionPayload} region
 * @property {BoundPayload[]} bounds
 * @property {StepPayload[]} walk
 * @property {Choice | null} cheapest
 * @property {ZonePayload} zone
 * @property {string} notes
 */

/**
 * What today's valuation adds to the normal contribution, and the limits on the sum.
 * @typedef {object} FirstRate
 * @property {number} adjustment
 * @property {number | null} floor
 * @property {number | null} cap
 * @property {number} accrual It is paid on top.
 */

/**
 * @typedef {object} MapPayload
 * @property {(NamedHorizon | DrawnHorizon)[]} horizons
 * @property {UnitsPayload} units
 * @property {MeasurePayload[]} measures
 * @property {string[]} risks The keys of the two measures that efficiency goes by.
 * @property {number} reach How far outside the region a share still counts as in it.
 * @property {FirstRate} first_rate
 * @property {Record<string, string>} phrases
 * @property {string} next_year The label of the table's first row.
 * @property {string} lead The key of the measure that every move is told with.
 * @property {HarmPayload[]} harms
 * @property {Choice | null} current
 * @property {FactPayload[]} today
 * @property {boolean} what_if
 * @property {StepPayload[] | null} closing_steps
 * @property {string} basis
 */

export {};
