/** A login for the command line to print. */
export interface Login {
  username: string;
  /** Null where it was not made just now. */
  password: string | null;
  hotelSlug: string | null;
  description: string;
}
