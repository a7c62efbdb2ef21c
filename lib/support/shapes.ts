/** The checks that configs, other tools' files and plugins share. */
import * as v from "valibot";

export const filledText = v.pipe(v.string(), v.nonEmpty("must not be empty"));
