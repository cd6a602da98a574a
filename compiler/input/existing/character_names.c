#include "input/existing/character_names.h"

#include <string.h>

/* The characters that the Adobe Glyph List For New Fonts names. A space ends each name. */
static const struct {
    uint16_t first, last;
    const char *names;
} named[] = {
    {0x0020, 0x007E,
     "space exclam quotedbl numbersign dollar percent ampersand quotesingle parenleft parenright "
     "asterisk plus comma hyphen period slash zero one two three four five six seven eight nine "
     "colon semicolon less equal greater question at A B C D E F G H I J K L M N O P Q R S T U V W "
     "X Y Z bracketleft backslash bracketright asciicircum underscore grave a b c d e f g h i j k "
     "l m n o p q r s t u v w x y z braceleft bar braceright asciitilde "},
    {0x00A1, 0x00AC,
     "exclamdown cent sterling currency yen brokenbar section dieresis copyright ordfeminine "
     "guillemotleft logicalnot "},
    {0x00AE, 0x00B1, "registered macron degree plusminus "},
    {0x00B4, 0x00B8, "acute mu paragraph periodcentered cedilla "},
    {0x00BA, 0x0121,
     "ordmasculine guillemotright onequarter onehalf threequarters questiondown Agrave Aacute "
     "Acircumflex Atilde Adieresis Aring AE Ccedilla Egrave Eacute Ecircumflex Edieresis Igrave "
     "Iacute Icircumflex Idieresis Eth Ntilde Ograve Oacute Ocircumflex Otilde Odieresis multiply "
     "Oslash Ugrave Uacute Ucircumflex Udieresis Yacute Thorn germandbls agrave aacute acircumflex "
     "atilde adieresis aring ae ccedilla egrave eacute ecircumflex edieresis igrave iacute "
     "icircumflex idieresis eth ntilde ograve oacute ocircumflex otilde odieresis divide oslash "
     "ugrave uacute ucircumflex udieresis yacute thorn ydieresis Amacron amacron Abreve abreve "
     "Aogonek aogonek Cacute cacute Ccircumflex ccircumflex Cdotaccent cdotaccent Ccaron ccaron "
     "Dcaron dcaron Dcroat dcroat Emacron emacron Ebreve ebreve Edotaccent edotaccent Eogonek "
     "eogonek Ecaron ecaron Gcircumflex gcircumflex Gbreve gbreve Gdotaccent gdotaccent "},
    {0x0124, 0x0135,
     "Hcircumflex hcircumflex Hbar hbar Itilde itilde Imacron imacron Ibreve ibreve Iogonek "
     "iogonek Idotaccent dotlessi IJ ij Jcircumflex jcircumflex "},
    {0x0138, 0x013A, "kgreenlandic Lacute lacute "},
    {0x013D, 0x0144, "Lcaron lcaron Ldot ldot Lslash lslash Nacute nacute "},
    {0x0147, 0x0155,
     "Ncaron ncaron napostrophe Eng eng Omacron omacron Obreve obreve Ohungarumlaut ohungarumlaut "
     "OE oe Racute racute "},
    {0x0158, 0x0161,
     "Rcaron rcaron Sacute sacute Scircumflex scircumflex Scedilla scedilla Scaron scaron "},
    {0x0164, 0x017F,
     "Tcaron tcaron Tbar tbar Utilde utilde Umacron umacron Ubreve ubreve Uring uring "
     "Uhungarumlaut uhungarumlaut Uogonek uogonek Wcircumflex wcircumflex Ycircumflex ycircumflex "
     "Ydieresis Zacute zacute Zdotaccent zdotaccent Zcaron zcaron longs "},
    {0x0192, 0x0192, "florin "},
    {0x01A0, 0x01A1, "Ohorn ohorn "},
    {0x01AF, 0x01B0, "Uhorn uhorn "},
    {0x01E6, 0x01E7, "Gcaron gcaron "},
    {0x01FA, 0x01FF, "Aringacute aringacute AEacute aeacute Oslashacute oslashacute "},
    {0x02C6, 0x02C7, "circumflex caron "},
    {0x02D8, 0x02DD, "breve dotaccent ring ogonek tilde hungarumlaut "},
    {0x0300, 0x0301, "gravecomb acutecomb "},
    {0x0303, 0x0303, "tildecomb "},
    {0x0309, 0x0309, "hookabovecomb "},
    {0x0323, 0x0323, "dotbelowcomb "},
    {0x0384, 0x038A, "tonos dieresistonos Alphatonos anoteleia Epsilontonos Etatonos Iotatonos "},
    {0x038C, 0x038C, "Omicrontonos "},
    {0x038E, 0x0393, "Upsilontonos Omegatonos iotadieresistonos Alpha Beta Gamma "},
    {0x0395, 0x03A1, "Epsilon Zeta Eta Theta Iota Kappa Lambda Mu Nu Xi Omicron Pi Rho "},
    {0x03A3, 0x03A8, "Sigma Tau Upsilon Phi Chi Psi "},
    {0x03AA, 0x03BB,
     "Iotadieresis Upsilondieresis alphatonos epsilontonos etatonos iotatonos upsilondieresistonos "
     "alpha beta gamma delta epsilon zeta eta theta iota kappa lambda "},
    {0x03BD, 0x03CE,
     "nu xi omicron pi rho sigma1 sigma tau upsilon phi chi psi omega iotadieresis upsilondieresis "
     "omicrontonos upsilontonos omegatonos "},
    {0x03D1, 0x03D2, "theta1 Upsilon1 "},
    {0x03D5, 0x03D6, "phi1 omega1 "},
    {0x1E80, 0x1E85, "Wgrave wgrave Wacute wacute Wdieresis wdieresis "},
    {0x1EF2, 0x1EF3, "Ygrave ygrave "},
    {0x2012, 0x2014, "figuredash endash emdash "},
    {0x2017, 0x201E,
     "underscoredbl quoteleft quoteright quotesinglbase quotereversed quotedblleft quotedblright "
     "quotedblbase "},
    {0x2020, 0x2022, "dagger daggerdbl bullet "},
    {0x2024, 0x2026, "onedotenleader twodotenleader ellipsis "},
    {0x2030, 0x2030, "perthousand "},
    {0x2032, 0x2033, "minute second "},
    {0x2039, 0x203A, "guilsinglleft guilsinglright "},
    {0x203C, 0x203C, "exclamdbl "},
    {0x2044, 0x2044, "fraction "},
    {0x20A1, 0x20A1, "colonmonetary "},
    {0x20A3, 0x20A4, "franc lira "},
    {0x20A7, 0x20A7, "peseta "},
    {0x20AB, 0x20AC, "dong Euro "},
    {0x2111, 0x2111, "Ifraktur "},
    {0x2118, 0x2118, "weierstrass "},
    {0x211C, 0x211C, "Rfraktur "},
    {0x211E, 0x211E, "prescription "},
    {0x2122, 0x2122, "trademark "},
    {0x2126, 0x2126, "Omega "},
    {0x212E, 0x212E, "estimated "},
    {0x2135, 0x2135, "aleph "},
    {0x2153, 0x2154, "onethird twothirds "},
    {0x215B, 0x215E, "oneeighth threeeighths fiveeighths seveneighths "},
    {0x2190, 0x2195, "arrowleft arrowup arrowright arrowdown arrowboth arrowupdn "},
    {0x21A8, 0x21A8, "arrowupdnbse "},
    {0x21B5, 0x21B5, "carriagereturn "},
    {0x21D0, 0x21D4, "arrowdblleft arrowdblup arrowdblright arrowdbldown arrowdblboth "},
    {0x2200, 0x2200, "universal "},
    {0x2202, 0x2203, "partialdiff existential "},
    {0x2205, 0x2209, "emptyset Delta gradient element notelement "},
    {0x220B, 0x220B, "suchthat "},
    {0x220F, 0x220F, "product "},
    {0x2211, 0x2212, "summation minus "},
    {0x2217, 0x2217, "asteriskmath "},
    {0x221A, 0x221A, "radical "},
    {0x221D, 0x2220, "proportional infinity orthogonal angle "},
    {0x2227, 0x222B, "logicaland logicalor intersection union integral "},
    {0x2234, 0x2234, "therefore "},
    {0x223C, 0x223C, "similar "},
    {0x2245, 0x2245, "congruent "},
    {0x2248, 0x2248, "approxequal "},
    {0x2260, 0x2261, "notequal equivalence "},
    {0x2264, 0x2265, "lessequal greaterequal "},
    {0x2282, 0x2284, "propersubset propersuperset notsubset "},
    {0x2286, 0x2287, "reflexsubset reflexsuperset "},
    {0x2295, 0x2295, "circleplus "},
    {0x2297, 0x2297, "circlemultiply "},
    {0x22A5, 0x22A5, "perpendicular "},
    {0x22C5, 0x22C5, "dotmath "},
    {0x2302, 0x2302, "house "},
    {0x2310, 0x2310, "revlogicalnot "},
    {0x2320, 0x2321, "integraltp integralbt "},
    {0x2329, 0x232A, "angleleft angleright "},
    {0x2500, 0x2500, "SF100000 "},
    {0x2502, 0x2502, "SF110000 "},
    {0x250C, 0x250C, "SF010000 "},
    {0x2510, 0x2510, "SF030000 "},
    {0x2514, 0x2514, "SF020000 "},
    {0x2518, 0x2518, "SF040000 "},
    {0x251C, 0x251C, "SF080000 "},
    {0x2524, 0x2524, "SF090000 "},
    {0x252C, 0x252C, "SF060000 "},
    {0x2534, 0x2534, "SF070000 "},
    {0x253C, 0x253C, "SF050000 "},
    {0x2550, 0x256C,
     "SF430000 SF240000 SF510000 SF520000 SF390000 SF220000 SF210000 SF250000 SF500000 SF490000 "
     "SF380000 SF280000 SF270000 SF260000 SF360000 SF370000 SF420000 SF190000 SF200000 SF230000 "
     "SF470000 SF480000 SF410000 SF450000 SF460000 SF400000 SF540000 SF530000 SF440000 "},
    {0x2580, 0x2580, "upblock "},
    {0x2584, 0x2584, "dnblock "},
    {0x2588, 0x2588, "block "},
    {0x258C, 0x258C, "lfblock "},
    {0x2590, 0x2593, "rtblock ltshade shade dkshade "},
    {0x25A0, 0x25A1, "filledbox H22073 "},
    {0x25AA, 0x25AC, "H18543 H18551 filledrect "},
    {0x25B2, 0x25B2, "triagup "},
    {0x25BA, 0x25BA, "triagrt "},
    {0x25BC, 0x25BC, "triagdn "},
    {0x25C4, 0x25C4, "triaglf "},
    {0x25CA, 0x25CB, "lozenge circle "},
    {0x25CF, 0x25CF, "H18533 "},
    {0x25D8, 0x25D9, "invbullet invcircle "},
    {0x25E6, 0x25E6, "openbullet "},
    {0x263A, 0x263C, "smileface invsmileface sun "},
    {0x2640, 0x2640, "female "},
    {0x2642, 0x2642, "male "},
    {0x2660, 0x2660, "spade "},
    {0x2663, 0x2663, "club "},
    {0x2665, 0x2666, "heart diamond "},
    {0x266A, 0x266B, "musicalnote musicalnotedbl "},
};

const char *bmc_character_name(bmc_arena *arena, uint32_t code_point)
{
    for (size_t i = 0; i < BMC_COUNT(named) && named[i].first <= code_point; i++) {
        if (code_point > named[i].last)
            continue;
        const char *name = named[i].names;
        for (uint32_t skipped = named[i].first; skipped < code_point; skipped++)
            name += strcspn(name, " ") + 1;
        return bmc_arena_text(arena, name, strcspn(name, " "));
    }
    return code_point > 0xFFFF ? bmc_arena_format(arena, "u%X", code_point)
                               : bmc_arena_format(arena, "uni%04X", code_point);
}

uint32_t bmc_character_named(const char *name, size_t length)
{
    for (size_t i = 0; i < BMC_COUNT(named); i++) {
        uint32_t code_point = named[i].first;
        for (const char *listed = named[i].names; *listed; code_point++) {
            size_t listed_length = strcspn(listed, " ");
            if (listed_length == length && memcmp(listed, name, length) == 0)
                return code_point;
            listed += listed_length + 1;
        }
    }
    return BMC_NONE;
}
