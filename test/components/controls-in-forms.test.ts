import { expect } from '@open-wc/testing';
import '../../components/ble-button/define.js';
import '../../components/ble-slider/define.js';
import '../../components/ble-switch/define.js';
import { board, innerControl, isEnabled, received, useBoard } from '../support/board.js';
import { click, eventually, press, record } from '../support/browser.js';

const CONTROLS = [
  { tag: 'ble-switch', submits: [['own', '1']], labelWrites: ['00'] },
  { tag: 'ble-slider', submits: [['own', '1']], labelWrites: [] },
  { tag: 'ble-button', submits: [], labelWrites: ['01'] },
];

for (const { tag, submits, labelWrites } of CONTROLS) {
  describe(`<${tag}> in a form`, () => {
    const mountOnBoard = useBoard();

    async function mount() {
      const made = await mountOnBoard(
        `<form><fieldset>
          <label for="own">Pump</label><${tag} id="own" name="own" characteristic="aa01"></${tag}>
        </fieldset><button name="save">Save</button></form>`,
        board(undefined, '01'),
      );
      const form = made.stage.querySelector('form');
      form.addEventListener('submit', (event) => event.preventDefault());
      await eventually(() => !made.element.matches(':state(unknown)'));
      return { ...made, form };
    }

    it('submits the device’s value, and keeps it through a reset, which writes nothing', async () => {
      const { element, form, device, driver } = await mount();
      form.reset();
      await driver.describe('aa01');
      expect([[...new FormData(form)], received(device)]).to.eql([submits, []]);
      expect([element.form, form.elements.own]).to.eql([form, element]);
    });

    it('is named, focused and worked by its label', async () => {
      const { element, form, device, driver } = await mount();
      await click(form.querySelector('label'));
      await driver.describe('aa01');
      expect(innerControl(element).ariaLabel).to.equal('Pump');
      expect([element.shadowRoot.activeElement, received(device)]).to.eql([
        innerControl(element),
        labelWrites,
      ]);
    });

    it('keeps a custom error until it is cleared', async () => {
      const { element, form, device } = await mount();
      element.setCustomValidity('Not now');
      device.notify(0xaa01, [0]);
      await eventually(() => !element.checked && element.value !== 1);
      expect([
        element.willValidate,
        element.validity.customError,
        element.validationMessage,
        form.checkValidity(),
      ]).to.eql([true, true, 'Not now', false]);
      element.setCustomValidity('');
      expect(form.checkValidity()).to.equal(true);
    });

    it('is disabled and left out by a fieldset', async () => {
      const { element, form, device, driver } = await mount();
      form.querySelector('fieldset').disabled = true;
      await eventually(() => !isEnabled(element));
      element.click();
      await driver.describe('aa01');
      expect([[...new FormData(form)], element.willValidate, received(device)]).to.eql([[], false, []]);
    });

    it('is named by aria-labelledby before its label', async () => {
      const { element, form } = await mount();
      form.insertAdjacentHTML('beforeend', '<h2 id="heading">Pond</h2>');
      element.setAttribute('aria-labelledby', 'heading');
      expect(element.formAssociation.accessibleName).to.equal('Pond');
    });

    const isButton = tag === 'ble-button';
    it(
      isButton ? 'is pressed by Enter, and submits nothing' : 'submits on Enter, and writes nothing',
      async () => {
        const { element, form, device, driver } = await mount();
        const submitted = record(form, 'submit');
        element.focus();
        await press('Enter');
        await driver.describe('aa01');
        expect([submitted.map(({ submitter }) => submitter.name), received(device)]).to.eql(
          isButton ? [[], ['01']] : [['save'], []],
        );
      },
    );
  });
}
