// Written by "npm run generate". Do not edit.
import { member as grill } from '../grill/member.js';
import { member as ibbq } from '../ibbq/member.js';

export const members = {
  grill,
  ibbq,
};
