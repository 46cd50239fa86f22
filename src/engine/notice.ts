/** The authors released the two algorithms on condition that a product which uses them says so. */
export const NOTICE =
  "Huffle, MIT licence. Uses algorithms M and M+ by Steven Pigeon and Yoshua Bengio.";
