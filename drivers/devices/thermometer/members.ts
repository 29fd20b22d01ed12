// Written by "npm run generate". Do not edit.
import { member as grill } from '../grill/member.js';
import { member as ibbq } from '../ibbq/member.js';
import { member as combustion } from '../combustion/member.js';
import { member as meater } from '../meater/member.js';
import { member as thermopro } from '../thermopro/member.js';

export const members = {
  grill,
  ibbq,
  combustion,
  meater,
  thermopro,
};
