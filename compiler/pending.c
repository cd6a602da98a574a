/* Weak placeholders for entry points that have not landed. */
#include "support/base.h"
#define PENDING(name) __attribute__((weak)) int name(void); int name(void) { return BMC_ERR_INTERNAL; }
#define NOTHING(name) __attribute__((weak)) long name(void); long name(void) { return 0; }
PENDING(bmc_images_load) PENDING(bmc_images_render) PENDING(bmc_index_layout_plan)
NOTHING(bmc_index_layout_validate) NOTHING(bmc_index_layout_shared_bytes) NOTHING(bmc_index_layout_explain)
PENDING(bmc_eblc_write) PENDING(bmc_carried_write) PENDING(bmc_strikes_read) PENDING(bmc_woff2_encode)
NOTHING(bmc_font_file_recognize) PENDING(bmc_font_file_parse) PENDING(bmc_font_file_open) PENDING(bmc_font_file_table)
PENDING(bmc_json_manifest_read) NOTHING(bmc_art_has_image_extension) PENDING(bmc_art_read) NOTHING(bmc_art_apply_options)
PENDING(bmc_xml_manifest_read) NOTHING(bmc_pixel_font_recognize) PENDING(bmc_pixel_font_read)
PENDING(bmc_existing_font_read) PENDING(bmc_existing_font_adopt_tables) PENDING(bmc_base_font_merge)
PENDING(bmc_report_check) PENDING(bmc_report_inspect) PENDING(bmc_report_diff) PENDING(bmc_report_preview)
PENDING(bmc_report_dump_json) PENDING(bmc_report_dump_ttx) PENDING(bmc_report_init)
