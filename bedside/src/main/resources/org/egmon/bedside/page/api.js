// The shapes of what the monitor sends, as far as typed modules read them. api/openapi.json describes them in full.

/** @typedef {'high' | 'medium' | 'low'} Priority */

/**
 * @typedef {object} Channel
 * @property {number} index
 * @property {string} label
 * @property {string} kind
 * @property {boolean} heart
 * @property {number[] | null} position
 * @property {string} unit
 */

/** @typedef {{name: string, label: string, unit: string, explanation: string, perChannel: boolean}} Measure */

/**
 * @typedef {object} Rule
 * @property {string} name
 * @property {string} subject
 * @property {string} measure
 * @property {string} side
 * @property {boolean} relative
 * @property {number} limit
 * @property {number} share
 * @property {Priority} priority
 */

/**
 * @typedef {object} Description
 * @property {string} id
 * @property {string} run
 * @property {string} version
 * @property {number} rateHz
 * @property {Channel[]} channels
 * @property {Measure[]} measures
 * @property {string[]} settings
 * @property {Rule[]} rules
 */

/**
 * @typedef {object} Alarm
 * @property {string} rule
 * @property {Priority} priority
 * @property {boolean} technical
 * @property {string} measure
 * @property {string} message
 * @property {number} raisedS
 * @property {boolean} acknowledged
 * @property {boolean} silenced
 * @property {boolean} latched
 */

/** @typedef {{rule: string, priority: Priority, state: string, reason: string}} Unjudged */
/** @typedef {{missed: Alarm[], unjudged: Unjudged[], notices: {code: string, text: string}[]}} Attention */

/**
 * @typedef {object} SummaryFields
 * @property {string} id
 * @property {string} run
 * @property {'live' | 'stale' | 'ended'} state
 * @property {number} beats
 * @property {number} frames
 * @property {number} firstS
 * @property {number} timeS
 * @property {number | null} cycleMs
 * @property {number} channels
 * @property {number | null} usableChannels
 * @property {Alarm[]} alarms
 * @property {Attention} attention
 */
/** @typedef {SummaryFields & Record<string, any>} Summary */

/**
 * @typedef {object} Reading
 * @property {number | null} value
 * @property {string | null} reason
 * @property {boolean} warmingUp
 * @property {boolean} everMeasured
 * @property {number | null} baseline
 * @property {number | null} limit
 * @property {number | null} worst
 */

/**
 * @typedef {object} RuleStatus
 * @property {string} rule
 * @property {boolean} raised
 * @property {boolean} technical
 * @property {Priority} priority
 * @property {string} state
 * @property {string} measure
 * @property {number[]} channels
 * @property {number | null} limit
 * @property {number | null} ruleLimit the limit in force, in the terms of an edit
 * @property {string} hindrance
 */

/** @typedef {{atS: number, previousS: number | null, nextS: number | null}} Moment */

/**
 * @typedef {object} NowFields
 * @property {Summary} study
 * @property {number} timelineVersion
 * @property {number} channel
 * @property {{number: number, timeS: number, cycleMs: number | null, beatClass: string} | null} beat
 * @property {Record<string, Reading>} values
 * @property {Record<string, (number | null)[]>} maps
 * @property {string[]} quality
 * @property {{rules: RuleStatus[]} | null} alarms
 * @property {Moment} [moment] only in the answer to `now?at=`
 */
/** @typedef {NowFields & Record<string, any>} Now Each method adds its own record, which only its view reads. */

/**
 * @typedef {object} Edit
 * @property {string} action
 * @property {string} channel a label, or the name of a rule; empty for all channels
 * @property {number} fromS
 * @property {number | null} toS
 * @property {string} value
 * @property {number | null} [madeAtS]
 * @property {number | null} [undoneAtS]
 */

/**
 * @typedef {object} TimelineFields
 * @property {{fromS: number, label: string}[]} steps
 * @property {{timeS: number, text: string}[]} markers
 * @property {{rule: string, priority: Priority, fromS: number, toS: number | null}[]} episodes
 * @property {{timeS: number, rule: string, event: string, priority: Priority, reason: string}[]} events
 * @property {Edit[]} edits
 * @property {number} dropped
 */
/** @typedef {TimelineFields & Record<string, any>} Timeline */

/**
 * @typedef {object} Signal
 * @property {number} index
 * @property {(number | null)[]} values
 * @property {number | null} activationMs
 * @property {number | null} recoveryMs
 * @property {string | null} quality
 * @property {{mean: number, least: number, greatest: number} | null} [level] of an auxiliary channel in this beat
 */

/**
 * One frame of some channels. Point i lies at `firstPointS + i * stepS`.
 * @typedef {object} Trace
 * @property {string} [run]
 * @property {number} sequence
 * @property {number} startS
 * @property {number} durationS
 * @property {number} firstPointS
 * @property {number} stepS
 * @property {number | null} beat
 * @property {string | null} beatClass
 * @property {number | null} triggerS
 * @property {number | null} [qrsOnsetMs] over all surface leads
 * @property {number | null} [tEndMs]
 * @property {Signal[]} channels
 */

/**
 * @typedef {object} KeptRun
 * @property {string} id
 * @property {string} run
 * @property {string} started
 * @property {number} lengthS
 * @property {number} beats
 * @property {number} channels
 * @property {number} rateHz
 * @property {string | null} source
 * @property {boolean} ended
 * @property {number} bytes
 * @property {'whole' | 'partial' | 'none'} signal
 */

/**
 * @typedef {object} Storage
 * @property {boolean} keeping
 * @property {number} usedBytes
 * @property {number | null} roomBytes
 * @property {number | null} hoursLeft
 * @property {{priority: Priority, message: string} | null} alarm
 */

/** @typedef {{study: string, editsFile: string, analysing: boolean, progress: number | null, error: string | null}} Review */
/** @typedef {{mode: 'monitor' | 'review', storage: Storage | null, review: Review | null}} Monitor */

export {};
