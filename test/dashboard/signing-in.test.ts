import { afterAll, beforeAll, beforeEach, expect, test } from '@jest/globals';
import { TOTP } from 'otpauth';
import { Mailbox } from '../support/mailbox.js';
import { ok } from '../support/client.js';
import { newPassword, unique, World, type Member, type TestHotel } from '../support/world.js';
import { inChromium, newVisitor } from './chromium.js';

inChromium('signing in to the dashboard', () => {
  const mailbox = new Mailbox();
  let world: World;
  let hotel: TestHotel;
  let ann: Member;
  let email: string;
  const visitor = () => newVisitor(world.server.url);

  beforeAll(async () => {
    world = await World.start({ env: { SMTP_URL: await mailbox.open() } });
  });
  afterAll(() => mailbox.close());

  beforeEach(async () => {
    hotel = await world.hotel();
    email = `${unique('ann')}@example.test`;
    await world.ownPassword(hotel.gm);
    ann = await world.ownPassword(await hotel.hire({ first_name: 'Ann', last_name: 'Sample', email }));
  });

  test('when a second person signs in on the same browser, nothing of the first shows in any tab', async () => {
    const stranger = await world.ownPassword(await (await world.hotel()).hire({ first_name: 'Omar' }));
    const first = await (await visitor()).signIn(hotel.gm, `${hotel.path}/staff`);
    await first.sees('Ann Sample');
    const other = await first.secondTab();
    await other.open(`${hotel.path}/staff/${ann.id}/access`);
    await other.box('Bookings').check();
    await other.sees('Bookings module');

    await first.signOut();
    await other.reaches('Sign in');
    // Even a flash of the first person's data would be recorded.
    const record = `window.shown = ''; new MutationObserver(() => (shown += document.title + document.body.textContent))
      .observe(document, { subtree: true, childList: true, characterData: true })`;
    for (const tab of [first, other]) await tab.page.evaluate(record);
    await first.enterPassword(stranger);

    for (const tab of [first, other]) {
      await tab.follow('Staff');
      await tab.sees('Omar', tab.page.getByRole('table'));
      const shown = await tab.page.evaluate<string>('shown');
      expect(shown).toContain('Omar');
      expect(shown).not.toMatch(new RegExp(`Ann Sample|${hotel.gm.username}(?!\\d)|${hotel.slug}(?!\\d)|Audit trail`));
    }
  });

  test('the login is out of the reach of scripts, is refreshed before it runs out, and can be ended from afar', async () => {
    const tab = await visitor();
    await tab.page.clock.install();
    await tab.signIn(ann);
    const cookie = async () => (await tab.page.context().cookies())[0]!;
    const before = await cookie();
    expect(before).toMatchObject({ httpOnly: true, sameSite: 'Strict' });
    expect(await tab.page.evaluate('document.cookie + JSON.stringify([localStorage, sessionStorage])')).not.toContain(
      before.value,
    );

    await tab.menu();
    await Promise.all([tab.page.waitForResponse('**/auth/refresh'), tab.page.clock.fastForward('07:00:00')]);
    expect((await cookie()).value).not.toBe(before.value);

    await ok(hotel.gm.post(`/staff/${ann.id}/sign-out`));
    await tab.reaches('Sign in');
  });

  test('an open page follows a change of access, and a hidden one catches up when it is shown', async () => {
    const tab = await (await visitor()).signIn(ann, `${hotel.path}/me`);
    const setHidden = (hidden: boolean) =>
      tab.page.evaluate(`Object.defineProperty(document, 'hidden', { value: ${hidden}, configurable: true });
        document.dispatchEvent(new Event('visibilitychange'))`);
    const bookings = tab.panel('My menu').getByText('Bookings');
    await tab.menu();

    await ok(hotel.gm.patch(`/staff/${ann.id}/permissions`, { allowed_navs: ['bookings'] }));
    await bookings.waitFor();

    await Promise.all([
      tab.page.waitForEvent('requestfailed', (each) => each.url().endsWith('/me/events')),
      setHidden(true),
    ]);
    await ok(hotel.gm.patch(`/staff/${ann.id}/permissions`, { allowed_navs: ['chat'] }));
    await setHidden(false);
    await bookings.waitFor({ state: 'detached' });
  });

  test('a password that someone else set must be replaced first', async () => {
    const newcomer = await hotel.hire();
    const tab = await visitor();
    await tab.open('/');
    await tab.enterPassword(newcomer);
    await tab.reaches('Choose your own password');
    await tab.open(`${hotel.path}/me`);
    await tab.reaches('Choose your own password');
    expect(await tab.barriers()).toEqual([]);
    const password = newPassword();
    await tab.fill({ 'Current password': newcomer.password, 'New password': password, 'Type it again': password });
    await tab.press('Change password');
    await tab.reaches('My access');
  });

  test('a required second factor is enrolled, asked for at sign-in, and reset by an admin', async () => {
    await ok(world.root.patch(`${hotel.path}/access-config`, { otp_required_from: 'regular_staff' }));
    const tab = await visitor();
    await tab.open('/');
    await tab.enterPassword(ann);
    await tab.reaches('Set up a second factor');
    await tab.fill({ 'Current password': ann.password });
    await tab.press('Continue');
    await tab.page.getByRole('img', { name: 'QR code' }).waitFor();
    expect(await tab.barriers()).toEqual([]);
    const secret = (await tab.page.locator('code').innerText()).replaceAll(' ', '');
    await tab.fill({ 'Code from the app': new TOTP({ secret }).generate() });
    await tab.press('Turn on');
    await tab.sees('Keep these recovery codes');
    const [recoveryCode] = (await tab.page.locator('code').innerText()).split('\n');
    await tab.press('I have saved them');
    await tab.signOut();

    tab.expectRefusal(401, '/auth/login');
    await tab.enterPassword(ann);
    await tab.fill({ Code: 'not a code' });
    await tab.press('Verify');
    await tab.page.getByRole('alert').waitFor();
    expect(await tab.barriers()).toEqual([]);
    await tab.fill({ Code: recoveryCode! });
    await tab.press('Verify');
    await tab.reaches('My modules');

    const root = await (await visitor()).signIn(world.root, `${hotel.path}/staff/${ann.id}`);
    await root.press('Reset second factor');
    await root.submit();
    await root.sees('Second factor off');
  });

  test('staff switch in at a terminal by PIN, it locks when idle, and revoking it ends that', async () => {
    const own = await (await visitor()).signIn(ann, `${hotel.path}/me/security`);
    await own.press('Set a PIN');
    await own.fill({ 'Current password': ann.password, 'New PIN': '481902', 'Type it again': '481902' });
    await own.submit();
    await own.sees('Your PIN is saved');

    const desk = await visitor();
    await desk.page.clock.install();
    await desk.signIn(hotel.gm, `${hotel.path}/terminals`);
    await desk.press('Enrol a terminal');
    await desk.fill({ Name: 'Front desk' });
    await desk.submit();
    await desk.press('Sign out and lock');
    await desk.sees('Ann Sample');
    expect(await desk.barriers()).toEqual([]);

    desk.expectRefusal(401, '/auth/pin');
    await desk.press('Ann Sample');
    await desk.fill({ PIN: '000000' });
    await desk.press('Switch in');
    await desk.sees('That PIN is not right');
    expect(await desk.barriers()).toEqual([]);
    for (const digit of '481902') await desk.press(digit);
    await desk.press('Switch in');
    expect(await desk.menu()).toEqual(['Home', 'Chat', 'Attendance']);
    expect(await desk.text()).not.toContain('Security');

    await Promise.all([desk.page.waitForResponse('**/auth/logout'), desk.page.clock.fastForward('05:00')]);
    await desk.reaches('Who is at the desk?');
    await desk.sees('Ann Sample');

    const admin = await (await visitor()).signIn(hotel.gm, `${hotel.path}/terminals`);
    await admin.press('Actions for Front desk');
    await admin.choose('Revoke');
    desk.expectRefusal(401, '/auth/terminal');
    await admin.submit();
    await admin.sees('No terminals yet');
    await desk.page.reload();
    await desk.reaches('Sign in');
  });

  test('a manager who walks away from a terminal is locked out, by the page and by the server', async () => {
    const desk = await visitor();
    await desk.page.clock.install();
    await desk.signIn(hotel.gm, `${hotel.path}/terminals`);
    await desk.press('Enrol a terminal');
    await desk.fill({ Name: 'Front desk' });
    await desk.submit();
    await desk.sees('This device');
    await desk.press('Later');
    await desk.settled();
    await Promise.all([desk.page.waitForResponse('**/auth/logout'), desk.page.clock.fastForward('05:00')]);
    await desk.reaches('Who is at the desk?');

    const signIn = async () => {
      await desk.follow('Sign in with a password');
      await desk.enterPassword(hotel.gm);
    };
    await signIn();
    await desk.follow('Roles');
    await desk.follow('New role');
    await desk.fill({ Name: 'Half done' });
    await desk.page.clock.fastForward('01:00');
    const [unattended] = await Promise.all([
      desk.page.waitForRequest('**/me'),
      desk.page.evaluate(`document.dispatchEvent(new Event('visibilitychange', { bubbles: true }))`),
    ]);
    expect(unattended.headers()).toHaveProperty('x-keyrack-background');
    const [attended] = await Promise.all([desk.page.waitForRequest('**/me/idle'), desk.page.mouse.move(600, 300)]);
    expect(attended.headers()).not.toHaveProperty('x-keyrack-background');
    await desk.settled();
    await Promise.all([desk.page.waitForResponse('**/auth/logout'), desk.page.clock.fastForward('05:00')]);
    await desk.reaches('Who is at the desk?');

    // The page's own timer never fires, as when its tab is closed.
    await signIn();
    await desk.reaches('New role');
    await desk.page.goto('about:blank');
    await world.server.sql(`UPDATE sessions SET last_seen_at = now() - interval '6 minutes' WHERE user_id = $1`, [
      hotel.gm.userId,
    ]);
    desk.expectRefusal(401, '/me');
    await desk.open(`${hotel.path}/roles`);
    await desk.reaches('Who is at the desk?');
  });

  test('an email is confirmed, and a forgotten password is reset through it', async () => {
    const tab = await (await visitor()).signIn(ann, `${hotel.path}/me/security`);
    await tab.press('Confirm my email');
    await tab.open((await mailbox.next(email)).link);
    await tab.fill({ Password: ann.password });
    await tab.press('Confirm email');
    await tab.follow('Continue');
    await tab.menu();
    await tab.signOut();

    await tab.follow('Forgot your password?');
    await tab.reaches('Forgot your password?');
    await tab.fill({ 'Username or email': email });
    await tab.press('Send link');
    await tab.reaches('Check your email');
    const { link } = await mailbox.next(email);
    await tab.open(link);
    expect(await tab.barriers()).toEqual([]);
    const password = newPassword();
    await tab.fill({ 'New password': password, 'Type it again': password });
    await tab.press('Save password');
    await tab.follow('Continue');
    await tab.enterPassword({ username: ann.username, password });
    await tab.reaches('My modules');

    tab.expectRefusal(400, '/auth/password-strength');
    await tab.open(link);
    await tab.reaches('This link no longer works');
    expect(await tab.field('New password').count()).toBe(0);
  });
});
