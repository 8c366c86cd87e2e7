/**
 * A xoshiro128** stream named by a seed and up to three whole numbers, such as purpose, trial and resample.
 * Each piece of work opens its own stream, so that results do not depend on which thread does it.
 */
declare class Random {
    private readonly state;
    constructor(seed: number, first?: number, second?: number, third?: number);
    /** Moves to the start of another stream without allocating. */
    restart(seed: number, first: number, second: number, third: number): void;
    /** 32 random bits, as a signed whole number. */
    bits(): number;
    /** Uniform on the open interval (0, 1). */
    uniform(): number;
    /** Uniform on 0, 1, …, `size` − 1. */
    below(size: number): number;
}

/**
 * A failure history in columns of equal length. A row stands for `count` identical lives, so a resample is the same
 * history with other counts, some of them 0. Rows are in no particular order.
 */
type History = Lifetimes | Inspections | Onsets | Repairs;
interface Rows {
    count: Float64Array;
    /** From an event log: the machine that each row belongs to, numbered from 0. Without it, lives are independent. */
    machine?: Int32Array;
}
/** Failed at an exact age (lower = upper), between two ages (lower may be 0), or still running (upper = Infinity). */
interface Lifetimes extends Rows {
    kind: "lifetimes";
    lower: Float64Array;
    upper: Float64Array;
    /** The age at which records began; 0 for a life seen from new. */
    entry: Float64Array;
}
/** Lives from a log that has inspections. */
interface Inspections extends Rows {
    kind: "inspections";
    /** The age at the last inspection that found the part sound; 0 if none. It may equal `time` for a running life. */
    lastClear: Float64Array;
    time: Float64Array;
    outcome: Uint8Array;
    /** The age at which records began, when the part was working; 0 for a life seen from new. */
    entry: Float64Array;
}
/** Lives under monitoring, which saw each defect begin. */
interface Onsets extends Rows {
    kind: "onsets";
    /** At most `time`; Infinity when no defect had begun by then, which only a running life allows. */
    onset: Float64Array;
    time: Float64Array;
    /** 1 for a failure at `time`, 0 for a life still running. */
    failed: Uint8Array;
}
/** Machines under minimal repair. A row is a spell of one machine's ages, from new or `start` to `end`. */
interface Repairs extends Rows {
    kind: "repairs";
    start: Float64Array;
    end: Float64Array;
    /** Each failure's age and the row of its spell. It happened `count` times the count of that row. */
    failures: {
        time: Float64Array;
        spell: Int32Array;
        count: Float64Array;
    };
}

interface ShapeScaleSpec<Family extends string> {
    family: Family;
    shape: number;
    scale: number;
}
interface MuSigmaSpec<Family extends string> {
    family: Family;
    mu: number;
    sigma: number;
}
interface ExponentialSpec {
    family: "exponential";
    mean: number;
}
type FamilySpec = ShapeScaleSpec<"weibull"> | ShapeScaleSpec<"gamma"> | ShapeScaleSpec<"power-law"> | MuSigmaSpec<"lognormal"> | MuSigmaSpec<"truncated-normal"> | ExponentialSpec;
interface MixtureSpec {
    family: "mixture";
    /** By rising scale. The weights sum to 1. */
    components: ({
        weight: number;
    } & FamilySpec)[];
}
/** A step curve: Kaplan–Meier, Turnbull, or the mean cumulative function of repaired machines. */
interface EmpiricalSpec {
    family: "empirical";
    /** The different failure ages, rising. */
    times: number[];
    /** Just after each age. For repaired machines, the chance of no failure yet: exp(−cumulativeHazard). */
    survival: number[];
    /** Just after each age: Nelson–Aalen, or the mean cumulative function. */
    cumulativeHazard: number[];
    /** The greatest age observed. Past it the curve is unknown, unless survival has reached 0. */
    lastAge: number;
}
/** A distribution as plain data, to save or to send to a worker. */
type DistributionSpec = FamilySpec | MixtureSpec | EmpiricalSpec;
/** The law of an age, whether stated, fitted, mixed, summed or empirical. Every function takes Infinity. */
interface Distribution {
    /** P(X > age). Constant past `horizon`, where it must not be relied on. */
    survival(age: number): number;
    /** P(X ≤ age): a failure at exactly that age counts. */
    cdf(age: number): number;
    /** The density; 0 where there are `atoms`. */
    density(age: number): number;
    /** The mean number of failures by that age under minimal repair. */
    cumulativeHazard(age: number): number;
    /** E min(X, age), the integral of survival. At Infinity it is the mean. */
    restrictedMean(age: number): number;
    /** The least age whose cdf reaches the probability; Infinity when an empirical curve never does. */
    quantile(probability: number): number;
    /** Draws from the given stream. A draw past the `horizon` is Infinity. */
    sampler(random: Random): () => number;
    /** Rising positive ages that span the whole law, and between which it is smooth enough for `integrate`. */
    landmarks(): Float64Array;
    /** Present when the law is discrete. The masses sum to less than 1 when the `horizon` is finite. */
    readonly atoms?: {
        times: Float64Array;
        masses: Float64Array;
    };
    /** The age past which survival is unknown: Infinity, except for an empirical curve that ends censored. */
    readonly horizon: number;
    /** The age past which the cumulative hazard is unknown: finite for every empirical curve. */
    readonly hazardHorizon: number;
    /** Present for an exponential law, whose lack of memory allows shorter formulae. */
    readonly exponentialMean?: number;
}

interface DelayTimeSpec {
    family: "delay-time";
    defect: DistributionSpec;
    delay: DistributionSpec;
}
/** How a part fails, as plain data. */
type ModelSpec = DistributionSpec | DelayTimeSpec;

/** A bad file or option. The message names the option, or the line and column. The command exits 2. */
declare class InputError extends Error {
    readonly name = "InputError";
}
/** The data cannot support the estimate. The message says why and what to try. The command exits 3. */
declare class EstimationError extends Error {
    readonly name = "EstimationError";
}
/** Something that the reader of a result should know. Programs may rely on `code`; the wording may change. */
interface Warning {
    code: string;
    message: string;
}

type FamilyName = FamilySpec["family"] | "weibull-mixture" | "empirical";
/** What to fit. A stage given as a distribution is held as stated. */
interface ModelRequest {
    model: FamilyName | DistributionSpec;
    delay?: FamilyName | DistributionSpec;
    /** Of a Weibull mixture. */
    components: number;
}

/** What a resample draws: lives, whole machines, or new failures from the fitted process. */
type Scheme = "lives" | "machines" | "parametric";

/** The costs of one machine of a series line. */
interface MachineCosts {
    name: string;
    costRepair: number;
    costReplace: number;
    downtimeCostRepair: number;
    downtimeCostReplace: number;
}
/** Costs and other facts that a policy needs besides the life. Times and rates are in the data's unit of time. */
interface PolicyInputs {
    costPreventive?: number;
    costFailure?: number;
    costRepair?: number;
    costUsed?: number;
    costDowntime?: number;
    costInspection?: number;
    costOpportunity?: number;
    opportunityRate?: number;
    discountRate?: number;
    visitInterval?: number;
    defaultProbability?: number;
    timePreventive?: number;
    timeRepair?: number;
    units?: number;
    required?: number;
    stressExponent?: number;
    machines?: MachineCosts[];
}
/** A value for each decision variable. An age or a count that is never reached is Infinity. */
type Decision = Record<string, number>;
interface Search {
    /** Variables held at these values. */
    fix?: Decision;
    /** Free times are multiples of this. */
    step?: number;
    /** By default the policy's first. */
    objective?: Objective;
    minAvailability?: number;
    /** The optimum of a similar model. The search may use it to save time, but still checks rival optima. */
    near?: Decision;
}
type Objective = "cost" | "availability";

declare const METHODS: readonly ["pivotal", "t", "percentile", "bca", "normal", "reflected", "smoothed"];
type Method = (typeof METHODS)[number];
type MethodChoice = Method | "auto";

interface PolicyQuestion {
    kind: "policy";
    policy: string;
    inputs: PolicyInputs;
    search: Search;
    /** The decision to evaluate. Without it the best one is sought. */
    at?: Decision;
    /** Whether the saving against never replacing early is a target. */
    saving: boolean;
}

interface BootstrapSettings {
    choices: MethodChoice[];
    level: number;
    resamples: number;
    seed: number;
    /** Which trial of a coverage study this is; 0 otherwise. */
    trial: number;
}

/** Lower is better. All are absent for an empirical curve. */
interface Criteria {
    parameterCount?: number;
    aic?: number;
    /** Absent when there are too few units for the correction. */
    aicc?: number;
    bic?: number;
}

interface RankedFamily extends Criteria {
    family: FamilyName;
    logLikelihood?: number;
    /** Why it is out of the running. */
    refusal?: string;
}
/** Fits each family as the life, or as the time to defect beside the requested delay, and ranks them by AIC. */
declare function rankFamilies(history: History, request: Omit<ModelRequest, "model">): {
    best: ModelRequest;
    ranking: RankedFamily[];
};

/** A request whose family may be left to the data. */
interface ModelChoice extends Omit<ModelRequest, "model"> {
    model: ModelRequest["model"] | "auto";
}
type Ranking = ReturnType<typeof rankFamilies>["ranking"];

/** How many lives are watched, for how long, and what is seen of them. */
type Design = {
    size: number;
    /** A random length of observation. Like `until`, it runs from the age of entry. */
    censoring?: Distribution;
    /** A fixed length of observation. With `censoring`, the shorter applies. */
    until?: number;
} & ({
    shape: "lifetimes"; /** The age when records begin. Only survivors are seen. */
    entry?: Distribution;
} | {
    shape: "intervals";
    inspectEvery: number;
} | {
    shape: "onsets";
} | {
    shape: "inspections";
    inspectEvery: number;
} | {
    shape: "repairs";
});

/** How the intervals of one method did for one target. All are whole counts, so they add up in any order. */
interface Score {
    covered: number;
    /** The interval lay wholly below the truth. */
    low: number;
    high: number;
    /** Trials in each bin of log(width / reference), with "Infinity" and "-Infinity" for the two ends. */
    widths: Record<string, number>;
    /** Trials in which `auto` chose each method. */
    methods: Record<string, number>;
}
interface Tally {
    trials: number;
    /** Trials whose sample had no estimate at all. */
    refused: number;
    firstRefusal?: {
        trial: number;
        reason: string;
    };
    failedResamples: number;
    /** By target, then by method. */
    scores: Record<string, Record<string, Score>>;
    /** By whole-number variable: trials that estimated the true best value. */
    matches: Record<string, number>;
}

/** All that decides the outcome of each trial, as plain data. */
interface StudyDefinition extends Omit<BootstrapSettings, "trial"> {
    /** One for each machine of the policy. */
    truths: ModelSpec[];
    fitted: ModelChoice;
    design: {
        shape: Design["shape"];
        size: number;
        censoring?: DistributionSpec;
        until?: number;
        inspectEvery?: number;
    };
    question: PolicyQuestion;
    trials: number;
}

/** From the first piece up to, but not including, the second. */
type Range = [from: number, to: number];

type Word = string | number | boolean;
/** "a,b", or a list. */
type Words = Word | Word[];
/** "name=value", a list of those, or `{ name: value }`. */
type Pairs = string | string[] | Record<string, Words>;
/** How to read a table. Each option is a flag of the command line in camelCase; `READ_OPTIONS` describes them. */
interface ReadOptions {
    column?: Pairs;
    ignoreColumn?: string | string[];
    shape?: string;
    where?: Pairs;
    by?: string;
    mode?: Words;
    failureCodes?: Words;
    censoredCodes?: Words;
    eventCode?: Pairs;
    timeUnit?: string;
    asOf?: string | number | Date;
    from?: string | number | Date;
    dateOrder?: string;
    decimal?: string;
    delimiter?: string;
    encoding?: string;
    sheet?: string | number;
    repeats?: string;
    badRows?: string;
}

/**
 * A table: CSV text (it has a line break), the path of a file (in Node), a file's bytes, or one object a row.
 */
type DataSource = string | Uint8Array | ArrayBuffer | object[];
/** A family to fit, a stated distribution, the path of a saved fit (in Node), a fit's result, or its `model`. */
type ModelOption = string | ModelSpec | {
    model: ModelSpec;
};
/** `{ T: 500 }`, or as on the command line, "T=500". */
type DecisionOption = string | string[] | Record<string, number | string>;
interface Progress {
    label: string;
    done: number;
    total: number;
}
interface FileOptions extends ReadOptions {
    /** The table, when it is not the first argument. */
    file?: DataSource;
    /** A log of planned replacements. */
    replacements?: DataSource;
}
interface ModelOptions {
    model?: ModelOption;
    delay?: ModelOption;
    components?: number;
}
interface CostOptions extends Omit<PolicyInputs, "machines"> {
    machines?: DataSource;
}
interface SearchOptions {
    fix?: DecisionOption;
    step?: number;
    objective?: "cost" | "availability";
    minAvailability?: number;
}
interface IntervalOptions {
    /** Methods, as a list or "pivotal,t". */
    ci?: string | string[];
    level?: number;
    resamples?: number;
    seed?: number;
    /** In Node. It never changes a result. */
    threads?: number;
    onProgress?: (progress: Progress) => void;
    /** Stops a long run, after saving its checkpoint if it has one. */
    signal?: AbortSignal;
}
/** Paths to write to, in Node. `renderReport` and `renderPlots` give the same as strings. */
interface ReportOptions {
    report?: string;
    plots?: string;
}
interface AnalysisOptions extends FileOptions, ModelOptions, IntervalOptions, ReportOptions {
}
interface DataOptions extends FileOptions {
    output?: string;
}
interface FitOptions extends AnalysisOptions {
    /** Whether a failure in a log renews the unit or is repaired. By default the model says. */
    onFailure?: "renew" | "repair";
}
interface OptimizeOptions extends AnalysisOptions, CostOptions, SearchOptions {
    policy: string;
}
interface EvaluateOptions extends AnalysisOptions, CostOptions {
    policy: string;
    at?: DecisionOption;
    minAvailability?: number;
}
interface CompareOptions extends FitOptions, CostOptions, Pick<SearchOptions, "step" | "minAvailability"> {
}
/** How simulated lives are watched. */
interface DesignOptions {
    size?: number;
    shape?: string;
    censoring?: ModelOption;
    until?: number;
    inspectEvery?: number;
}
interface SimulateOptions extends Omit<ModelOptions, "components">, CostOptions, SearchOptions, DesignOptions {
    policy?: string;
    at?: DecisionOption;
    entry?: ModelOption;
    seed?: number;
    output?: string;
}
interface CoverageOptions extends ModelOptions, CostOptions, SearchOptions, DesignOptions, IntervalOptions, ReportOptions {
    truth?: ModelOption;
    truthDelay?: ModelOption;
    policy?: string;
    at?: DecisionOption;
    trials?: number;
    timeUnit?: string;
    /** The path of a file to save progress in and to resume from, in Node. */
    checkpoint?: string;
    /** "2/8": the second of eight parts of the trials. */
    shard?: string;
    /** The results of every shard, or in Node the paths of those or of their checkpoints. */
    merge?: string | (string | object)[];
}
interface OptionsOf {
    data: DataOptions;
    fit: FitOptions;
    optimize: OptimizeOptions;
    evaluate: EvaluateOptions;
    compare: CompareOptions;
    simulate: SimulateOptions;
    coverage: CoverageOptions;
}

type Shape = "lifetimes" | "intervals" | "onsets" | "register" | "log";
/** How one file was understood. */
interface FileReading {
    file: string;
    format: "text" | "xlsx" | "rows";
    encoding?: string;
    delimiter?: string;
    sheet?: string;
    headerLine?: number;
    /** The header that was chosen for each role. */
    columns: Record<string, string>;
    ignoredColumns: string[];
    eventWords: {
        word: string;
        meaning: string;
        rows: number;
    }[];
    decimal?: "point" | "comma";
    dateOrder?: "dmy" | "mdy" | "ymd";
    /** Rows of data, of which `--where` left out `rowsFiltered` and `rowsUnusable` had a fault. */
    rowsRead: number;
    rowsFiltered: number;
    rowsUnusable: number;
}
interface Reading extends FileReading {
    shape: Shape;
    timeUnit?: string;
    /** An ISO date, or a number on the file's own clock. */
    asOf?: string | number;
    from?: string | number;
    by?: string;
    modes?: string[];
    replacements?: FileReading;
}

/** The counts of a history. An optional count is absent when it is 0 or does not apply. */
interface DataSummary {
    /** Lives, or machines under minimal repair. */
    units: number;
    /** Left- and interval-censored failures included. */
    failures: number;
    /** Lives that ended in neither a failure nor a found defect. Under minimal repair, every machine. */
    running: number;
    longestAge: number;
    leftCensored?: number;
    intervalCensored?: number;
    lateEntries?: number;
    defectsFound?: number;
    /** Lives in which monitoring saw a defect begin. */
    onsets?: number;
    machines?: number;
}

/** A chi-square statistic. */
interface Departure {
    statistic: number;
    degreesOfFreedom: number;
}

interface GoodnessOfFit extends Departure {
    name: string;
    /** Small when the data depart from the model by more than chance. */
    pValue: number;
}

interface MixtureTest {
    name: string;
    /** The number of components tested, against one fewer. */
    components: number;
    /** Twice the gain in log-likelihood. */
    statistic: number;
    pValue: number;
    /** Histories drawn from the simpler model. */
    resamples: number;
    /** Those that gained as much. */
    exceeded: number;
    /** Those with no mixture estimate, which gain nothing. */
    withoutMixture: number;
    /** Those in which not even the simpler model could be fitted. They count against the mixture. */
    failed: number;
}

interface TrendTest {
    name: string;
    /** Standard normal when failures come at a steady rate; positive when they come ever faster. */
    statistic: number;
    /** Two-sided. */
    pValue: number;
}

interface Diagnostics extends Criteria {
    goodnessOfFit?: GoodnessOfFit;
    trendTest?: TrendTest;
    mixtureTest?: MixtureTest;
    /** Only what these tests add to `adequacyWarnings`. */
    warnings: Warning[];
}

/** A coverage study, whole or in part: what a checkpoint holds and what a shard hands to `--merge`. */
interface StudyState {
    study: StudyDefinition;
    /** Part `index` of `of`, counted from 1. */
    shard: {
        index: number;
        of: number;
    };
    /** The finished trials, in rising ranges that do not touch. */
    done: Range[];
    tally: Tally;
}

/** JSON has no infinite number, so results spell it out. `Number(value)` reads either form. */
type Extended = number | "Infinity" | "-Infinity";
interface Interval {
    lower: Extended;
    upper: Extended;
    /** Under `auto`: the method chosen. */
    method?: string;
    /** The method that stood in, because estimates were "never" or 0, where the one asked for has no meaning. */
    fallback?: string;
}
/** By method. A method is absent where it does not apply or was refused; a warning then says why. */
type Intervals = Record<string, Interval>;
interface Result {
    formatVersion: number;
    warnings: Warning[];
    /** A plural word, such as "hours", when the file or an option gives it. */
    timeUnit?: string;
}
/** A model and, unless it was stated, the data that it was fitted to. */
interface ModelSummary {
    model: ModelSpec;
    data?: DataSummary;
    logLikelihood?: number;
    aic?: number;
    /** With `model: "auto"`: the families, best first. */
    families?: Ranking;
}
/** How the intervals were made. */
interface Uncertainty {
    level?: number;
    /** Absent when no resample was needed. */
    bootstrap?: {
        resamples: number;
        failed: number;
        seed: number;
        scheme: Scheme;
    };
}
interface DataResult extends Result {
    command: "data";
    reading: Reading;
    /** Of the lives. Absent with `by`. */
    data?: DataSummary;
    groups?: {
        group: string;
        data?: DataSummary;
        error?: string;
    }[];
    /** The tidy table as CSV, unless it was written to `output`. Of a long table, only the first rows. */
    table?: string;
    tableRows: number;
    /** Whether `table` leaves rows out. */
    truncated?: boolean;
    output?: string;
}
interface FitResult extends Result, ModelSummary, Uncertainty, Omit<Diagnostics, "warnings"> {
    command: "fit";
    data: DataSummary;
    /** The fitted parameters by name, with `meanLife` and `b10` where the data determine them. */
    estimates: Record<string, number>;
    meanLife?: number;
    b10?: number;
    standardErrors?: Record<string, Extended>;
    intervals?: Record<string, Intervals>;
}
interface Performance {
    decision: Record<string, Extended>;
    costRate?: Extended;
    availability?: number;
    mtbf?: Extended;
    /** As a share of the baseline's cost; negative for a loss. */
    saving?: Extended;
}
/** A series line has `machines` in place of `model`. */
interface Modelled extends Partial<ModelSummary> {
    machines?: ({
        name: string;
    } & ModelSummary)[];
}
interface PolicyResult extends Result, Modelled, Performance, Uncertainty {
    command: "optimize" | "evaluate";
    policy: string;
    inputs: PolicyInputs;
    /** With `optimize`. */
    objective?: "cost" | "availability";
    minAvailability?: number;
    /** The baseline of `saving`. Absent where the life's far end is unknown. */
    runToFailure?: {
        costRate: Extended;
    };
    /** For each time variable, the values that cost within 5% of the best (or lose within 5% of the least time). */
    nearOptimal?: Record<string, {
        lower: number;
        upper: Extended;
    }>;
    /** For fixed visits with `minAvailability`: the largest default probability that still meets it. */
    maxDefaultProbability?: number;
    intervals?: Record<string, Intervals>;
    /** For each whole-number variable, the share of resamples in which each value is best. */
    frequencies?: Record<string, {
        value: Extended;
        share: number;
    }[]>;
}
interface RankedPolicy extends Performance {
    policy: string;
    costRate: Extended;
    /** How much dearer than the cheapest, as a share. */
    excess: Extended;
    /** The share of resamples in which this policy is the cheapest. */
    winShare?: number;
    /** For `actualCost` and `saving`. */
    intervals?: Record<string, Intervals>;
}
interface CompareResult extends Result, Modelled, Uncertainty {
    command: "compare";
    inputs: PolicyInputs;
    best: string;
    /** The policy that savings are measured against: run to failure where possible, else the dearest. */
    baseline: string;
    /** The simplest policy within 5% of the best, when that is not the best itself. */
    simpler?: string;
    /** Cheapest first. */
    ranking: RankedPolicy[];
    /** Policies that the costs allow but the data do not. */
    skipped: {
        policy: string;
        reason: string;
    }[];
}
/** Rates are shares of the trials that gave this interval. */
interface CoverageRate {
    rate: number;
    standardError: number;
    /** The interval lay wholly below the truth. */
    missedLow: number;
    missedHigh: number;
    medianWidth: Extended;
    /** Trials that gave this interval, and those that did not. */
    trials: number;
    noInterval: number;
    /** Under `auto`: the method chosen most often. */
    method?: string;
}
interface CoverageResult extends Result {
    command: "coverage";
    policy: string;
    inputs: PolicyInputs;
    /** One model, or one for each machine of a series line. */
    truths: ModelSpec[];
    /** What each trial fitted, as the options state it. */
    fitted: {
        model: string;
        delay?: string;
    };
    design: {
        shape: string;
        size: number;
        censoring?: ModelSpec;
        until?: number;
        inspectEvery?: number;
    };
    level: number;
    resamples: number;
    seed: number;
    trials: number;
    /** Trials whose sample supported no estimate at all. */
    refusedTrials: number;
    failedResamples: number;
    /** Each target's value at the true optimum. */
    optimum: Record<string, Extended>;
    /** By target, then by method. */
    coverage: Record<string, Record<string, CoverageRate>>;
    /** For each whole-number variable, the share of trials that estimated its true best value. */
    matches: Record<string, number>;
    /** Of one shard: what `merge` needs. */
    state?: StudyState;
}
interface SimulateResult extends Result {
    command: "simulate";
    shape: string;
    seed: number;
    rows: number;
    policy?: string;
    decision?: Record<string, Extended>;
    /** The simulated table as CSV, unless it was written to `output`. */
    table?: string;
    output?: string;
}
/** The result of `by`: each group's own result, or why it has none. */
interface GroupedResult<Single extends Result & {
    command: string;
}> extends Result {
    command: Single["command"];
    by: string;
    groups: (({
        group: string;
        error?: undefined;
    } & Single) | {
        group: string;
        error: string;
    })[];
}

type Groupable = FitResult | PolicyResult | CompareResult;
type Reportable = Groupable | GroupedResult<Groupable> | CoverageResult;

/** Takes a table and options, or options alone. With `by` the result has one entry for each group. */
interface Analysis<Options, Single extends Result & {
    command: string;
}> {
    (source: DataSource | undefined, options: Options & {
        by: string;
    }): Promise<GroupedResult<Single>>;
    (source: DataSource | undefined, options?: Options): Promise<Single>;
    (options: Options & {
        by: string;
    }): Promise<GroupedResult<Single>>;
    (options: Options): Promise<Single>;
}
interface Library {
    data: {
        (source: DataSource, options?: OptionsOf["data"]): Promise<DataResult>;
        (options: OptionsOf["data"]): Promise<DataResult>;
    };
    fit: Analysis<OptionsOf["fit"], FitResult>;
    optimize: Analysis<OptionsOf["optimize"], PolicyResult>;
    evaluate: Analysis<OptionsOf["evaluate"], PolicyResult>;
    compare: Analysis<OptionsOf["compare"], CompareResult>;
    simulate(options: OptionsOf["simulate"]): Promise<SimulateResult>;
    coverage(options: OptionsOf["coverage"]): Promise<CoverageResult>;
}
/** A self-contained HTML page for a result of `fit`, `optimize`, `evaluate`, `compare` or `coverage`. */
declare function renderReport(result: Reportable): Promise<string>;
/** The report's figures as SVG, by file name. */
declare function renderPlots(result: Reportable): Promise<Record<string, string>>;

/** How was my file read? The columns chosen, the counts and the tidy table. */
declare const data: Library["data"];
/**
 * How do these parts fail?
 * @example const { model } = await fit("pumps.csv", { model: "weibull-mixture" });
 */
declare const fit: Library["fit"];
/**
 * What is the best setting of a policy, what does it cost, and how sure is that?
 * @example const { decision, intervals } = await optimize("pumps.csv", { policy: "age", costPreventive: 1, costFailure: 5 });
 */
declare const optimize: Library["optimize"];
/** What does the setting `at` cost? */
declare const evaluate: Library["evaluate"];
/** Which of the policies that these costs allow is cheapest, and by how much? */
declare const compare: Library["compare"];
/** Histories from a stated model, as a table that `fit` reads. */
declare const simulate: Library["simulate"];
/** Do the intervals cover as often as they claim? */
declare const coverage: Library["coverage"];

export { type CompareOptions, type CompareResult, type CoverageOptions, type CoverageResult, type DataOptions, type DataResult, type DataSource, EstimationError, type EvaluateOptions, type FitOptions, type FitResult, type GroupedResult, InputError, type Interval, type ModelSpec, type OptimizeOptions, type PolicyResult, type SimulateOptions, type SimulateResult, type Warning, compare, coverage, data, evaluate, fit, optimize, renderPlots, renderReport, simulate };
