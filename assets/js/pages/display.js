// What the queue of requests does to the document.

import { showControl } from "../controls/binding.js";
import { all, byId } from "../core/dom.js";
import { bytesOf, saveFile } from "../core/files.js";
import { notify } from "../core/notice.js";
import { addJobCard } from "./jobs.js";
import { markWaiting } from "./waiting.js";

/** @import { Handlers } from "../controls/buttons.js" */
/** @import { Display } from "../core/queue.js" */
/** @import { Importing } from "./imports.js" */

/**
 * What a page's own script may have. `refresh` runs after any change while the page is open, and
 * `receive` with the data of each answer. It alone handles its `actions`, and the keys of the study
 * that it `ignores`. With `importing`, an imported file goes to it and not to the study.
 * @typedef {{
 *   refresh?(): void,
 *   receive?(data: unknown, step: number): void,
 *   actions?: Handlers,
 *   ignores?: string[],
 *   importing?: Importing,
 * }} PageScript
 */

/** @param {string} page */
const rootOf = (page) => document.querySelector(`[data-page="${page}"]`);

/**
 * @param {(page: string) => PageScript | undefined} scriptOf
 * @returns {Display}
 */
export const displayFor = (scriptOf) => ({
  isMounted: (page) => rootOf(page) !== null,
  ignores: (page) => scriptOf(page)?.ignores ?? [],
  receive: (page, data, step) => scriptOf(page)?.receive?.(data, step),
  markBusy: (page, busy) => rootOf(page)?.setAttribute("aria-busy", String(busy)),
  markBehind: (page, behind) => markWaiting(rootOf(page), "behind", behind),
  showProgress: (working) => markWaiting(byId("progress"), "working", working),
  markOutdated: (page, outdated) => rootOf(page)?.classList.toggle("outdated", outdated),
  download: ({ name, data }) => saveFile(name, bytesOf(data)),
  notify,
  addJobCard,

  restoreControls(page) {
    for (const control of all(`[data-page="${page}"] :is([data-sweeping], [data-sends])`)) {
      showControl(control, true);
    }
  },
});
