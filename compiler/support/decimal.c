#include "support/text.h"

/* Keeps every value finite. */
enum { MOST_DIGITS = 40, LARGEST_EXPONENT = 40 };

static int peek(const bmc_reader *text, size_t ahead)
{
    return bmc_reader_left(text) > ahead ? text->data[text->position + ahead] : 0;
}

static double read_sign(bmc_reader *text)
{
    int sign = peek(text, 0);
    bmc_reader_skip(text, sign == '-' || sign == '+');
    return sign == '-' ? -1 : 1;
}

/* Appends digits to *value and returns how many. */
static int read_digits(bmc_reader *text, double *value)
{
    int count = 0;
    while (bmc_ascii_is_digit(peek(text, 0))) {
        int digit = bmc_read_u8(text) - '0';
        if (count < MOST_DIGITS) {
            *value = *value * 10 + digit;
            count++;
        }
    }
    return count;
}

static int read_exponent(bmc_reader *text)
{
    bool has_sign = peek(text, 1) == '-' || peek(text, 1) == '+';
    if ((peek(text, 0) | 0x20) != 'e' || !bmc_ascii_is_digit(peek(text, has_sign ? 2 : 1)))
        return 0; /* also the units "em" and "ex" */
    bmc_reader_skip(text, 1);
    double sign = read_sign(text);
    double exponent = 0;
    read_digits(text, &exponent);
    return (int)(sign * BMC_MIN(exponent, LARGEST_EXPONENT));
}

bool bmc_read_decimal(bmc_reader *text, double *value)
{
    while (bmc_ascii_is_space(peek(text, 0)) || peek(text, 0) == ',')
        bmc_reader_skip(text, 1);
    double sign = read_sign(text);
    *value = 0;
    int whole_digits = read_digits(text, value);
    int decimals = 0;
    if (peek(text, 0) == '.') {
        bmc_reader_skip(text, 1);
        decimals = read_digits(text, value);
    }
    int exponent = read_exponent(text) - decimals;
    double power = 1;
    for (int i = BMC_MAX(exponent, -exponent); i > 0; i--)
        power *= 10;
    *value = sign * (exponent < 0 ? *value / power : *value * power);
    return whole_digits + decimals > 0;
}
