// Saving and opening files from the keyboard.
import { existsSync } from 'node:fs';
import { locate } from '../../common/errors.js';
import { type Notice, warningsAmong } from '../../common/notices.js';
import { Inputs, type OpenedFile } from '../../host/files/inputs.js';
import { writeUnused } from '../../host/files/write.js';
import { parseSaveRequest, save } from '../../host/keeping/saving.js';
import { newSession, openOptions, openTape, resumeSnapshot, tapeDeckOf } from '../../host/startup.js';
import { screenshot } from '../../picture/png.js';
import { type Launch, launchSteps } from '../../run/launch.js';
import { planLoading } from '../../run/loading.js';
import type { App } from '../app-state.js';
import { Confirmation, FilePrompt } from '../dialogs/simple.js';

export function askToSave(app: App): void {
  app.dialog = new FilePrompt('Save as .snap, .bas or .hex@400-4FF', unusedName('snap'), (answer) => {
    const request = parseSaveRequest(
      /\.\w+(@.*)?$/.test(answer) ? answer : `${answer}.snap`,
      app.session.machine,
      app.session.lookUp,
    );
    const write = (): void => {
      save(request, app.session.machine, app.settings);
      app.say(`Saved ${request.file}`);
    };
    if (existsSync(request.file)) app.dialog = new Confirmation(`Replace ${request.file}?`, write);
    else write();
  });
}

export function askToOpen(app: App): void {
  const { settings } = app;
  app.dialog = new FilePrompt('Open (Tab completes)', '', (answer) => {
    const options = openOptions(settings, app.session.machine.config);
    run(app, new Inputs().open(answer, { ...options, name: answer === settings.file ? options.name : undefined }));
  });
}

/** Checks that the whole file can be loaded before the running machine is touched. */
export function run(app: App, { content, file, notices }: OpenedFile, reload?: Pick<Launch, 'go' | 'debug'>): void {
  const { session } = app;
  const isReload = reload !== undefined;
  if (content.kind === 'snapshot') {
    const resumed = newSession(locate({ file }, () => resumeSnapshot(content, app.sockets)));
    if (!isReload) app.opening(resumed, file, true);
    report(app, `Opened ${file}`, notices);
    app.adopt(resumed);
  } else {
    const plan = planLoading(session, [{ content, file, notices }], reload?.go === undefined);
    const steps = launchSteps(session, plan, { ...reload, starts: true });
    if (!isReload) app.opening(session, file, false);
    session.debugger.dropGoal();
    app.reset();
    app.live.play(steps);
    report(app, `Opened ${file}`, plan.notices);
  }
}

export function askToInsertTape(app: App): void {
  const { settings } = app;
  tapeDeckOf(app.session.machine);
  app.dialog = new FilePrompt('Cassette to play (Tab completes)', settings.tape ?? '', (answer) => {
    const name = answer === settings.tape ? settings.name : undefined;
    const { pulses, notices } = openTape(answer, new Inputs(), { ...settings, name }, app.session.machine);
    app.session.insertTape(pulses);
    report(app, `${answer} is in the deck, and plays when the guest listens`, notices);
  });
}

export function takeScreenshot(app: App): void {
  screenshot(app.session.machine, app.settings.phosphor, app.sockets.font, app.picture.displayChoice).then(
    (png) => app.perform(() => app.say(`Saved ${writeUnused(nameWith('png'), png)}`)),
    (error: unknown) =>
      app.perform(() => {
        throw error;
      }),
  );
}

/** The message line has room for about one warning. */
function report(app: App, success: string, notices: readonly Notice[]): void {
  const [first, ...others] = warningsAmong(notices);
  const more = others.length > 0 ? ` (and ${others.length} more, which "microtan info" lists)` : '';
  if (first === undefined) app.say(success);
  else app.warn(first + more);
}

function nameWith(ending: string): (number: number) => string {
  return (number) => `microtan-${number}.${ending}`;
}

function unusedName(ending: string): string {
  let number = 1;
  while (existsSync(nameWith(ending)(number))) number++;
  return nameWith(ending)(number);
}
