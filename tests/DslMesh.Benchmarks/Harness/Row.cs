namespace DslMesh.Benchmarks;

/// <summary>A line of the table.</summary>
internal sealed record Row(string Work, string Measured, string Result, string Target, string Verdict)
{
    /// <summary>Our speed against another's, both in <paramref name="unit"/>; the other's is null if it was skipped.</summary>
    public static Row Speed(string work, string unit, double ours, string other, double? theirs, double reach, double? aim = null)
    {
        string target = aim is null ? $"≥ {reach}×" : $"≥ {reach}×, aim {aim}×";
        if (ours / theirs is not double ratio)
        {
            return new(work, $"{Round(ours)} {unit}", "", target, "peer skipped");
        }

        string verdict = ratio >= aim ? "aim met" : VerdictOf(ratio >= reach);
        return new(work, $"{Round(ours)} {unit}; {other} {Round(theirs!.Value)}", $"{Round(ratio)}×", target, verdict);
    }

    public static Row AtMost(string work, string measured, double result, double limit, string unit) =>
        new(work, measured, $"{Round(result)}{unit}", $"≤ {limit}{unit}", VerdictOf(result <= limit));

    /// <summary>The time for a cell in one run, as a multiple of that in another.</summary>
    public static Row CostRatio(string work, Figures run, Figures baseline, double limit)
    {
        double cost = 1e9 * run["seconds"] / run["elements"], baseCost = 1e9 * baseline["seconds"] / baseline["elements"];
        return AtMost(work, $"{Round(cost)} ns a cell against {Round(baseCost)}", cost / baseCost, limit, "×");
    }

    public static Row TwoThreads(string work, double oneSeconds, double twoSeconds)
    {
        double gain = oneSeconds / twoSeconds;
        string measured = $"{Round(1e3 * twoSeconds)} ms against {Round(1e3 * oneSeconds)}, the same bits";
        return new(work, measured, $"{Round(gain)}×", "≥ 1.6×", VerdictOf(gain >= 1.6));
    }

    /// <summary>Three significant digits.</summary>
    public static string Round(double value) => Math.Abs(value) >= 999 ? $"{value:F0}" : $"{value:G3}";

    public override string ToString() => $"| {Work} | {Measured} | {Result} | {Target} | {Verdict} |";

    private static string VerdictOf(bool met) => met ? "met" : "**missed**";
}
