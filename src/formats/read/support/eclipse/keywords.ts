// What the names in an Eclipse deck stand for. All of them are in capitals.

/** Known to hold one value for each cell. Any other name may hold an array too. */
export const PROPERTY = /^(PERM([XYZRIJK]{0,2}|THT)|PORO|NTG|ACTNUM|(?!AQU)[A-Z]{3}NUM|SWAT|THCONR|MULT[XYZ]-?)$/;
export const GEOMETRY = /^(COORD|ZCORN|TOPS|D[XYZ]V?)$/;
export const CELL_SIDE = /^D[XYZ]$/;
export const SECTION = /^(RUNSPEC|GRID|EDIT|PROPS|REGIONS|SOLUTION|SUMMARY|SCHEDULE)$/;
export const EDIT = /^(EQUALS|ADD|MULTIPLY|M(IN|AX)VALUE|COPY|COPYBOX|(EQUAL|ADD|MULTI|COPY)REG|OPERATER?)$/;
/** These start the data of a local grid, which runs to ENDFIN. */
export const LOCAL_GRID = /^(CARFIN|RADFIN4?|REFINE)$/;
const STRUCTURE = /^(DIMENS|SPECGRID|(END)?BOX|INCLUDE|PATHS|END(INC|FIN)?|TITLE|GRIDOPTS|GRIDUNIT)$/;

/** These change the field or the flow in a simulator. */
export const NOT_APPLIED =
  /^(MULT(FLT|REG[TP]|[XYZR]-?|THT-?)|TRAN([XYZR]|THT)|NNC|EDITNNCR?|NTG|MINPVV?|MINPORV|PINCH|AQUNUM|CARFIN|RADFIN4?|REFINE|RADIAL|SPIDER|DUALPORO|DUALPERM)$/;
/** These bring in arrays from a binary file or a program. */
export const OTHER_SOURCE = /^(IMPORT|GDFILE|PYINPUT)$/;

/** One record of words, such as the names of arrays, which must not be taken for keywords. */
export const WORD_RECORD = /^(RPT(GRIDL?|INIT|PROPS|REGS|SOL|RST|SCHED)|IMPORT|GDFILE)$/;
/** A list of records that ends with an empty one. */
export const RECORD_LIST = /^(MULT(FLT|REG[TP])|NNC|EDITNNCR?|FAULTS|THPRESFT|AQU(NUM|CON|ANCON))$/;
/** A few numbers, which on a small grid could pass for an array. */
export const SETTINGS =
  /DIMS$|^(MAP(AXES|UNITS)|START|COORDSYS|PINCH(REG|XY)?|GDORIENT|GRIDFILE|MESSAGES|OPTIONS|DEBUG|PERM(AVE|FACT|JFUN))$|^RPT/;

export const isArray = (name: string): boolean => PROPERTY.test(name) || GEOMETRY.test(name);

export const isKeyword = (name: string): boolean =>
  isArray(name) || [SECTION, EDIT, STRUCTURE].some((pattern) => pattern.test(name));

/** Modelling tools let the user name a property: KLOGH and KH are common for the horizontal permeability. */
export const isPermeability = (name: string): boolean =>
  /PERM|CONDUCT|ALPHA|^KLOG|(^|\.)K_?([XYZ]{0,2}|[HV])$/.test(name) && !SETTINGS.test(name) && !NOT_APPLIED.test(name);
