export const PATCH_FILE = "patches/tidy_up.py";

export const LISTED_EARLY = {
  "patches.txt": `
    [pre_model_sync]
    courier.patches.tidy_up

    [post_model_sync]`,
};

export const LISTED_LATE = {
  "patches.txt": `
    [pre_model_sync]

    [post_model_sync]
    courier.patches.tidy_up`,
};
