using System.Globalization;

namespace DslMesh;

/// <summary>A computed number, and how far it may be off.</summary>
public sealed class Reading
{
    internal Reading(double value) => Value = value;

    /// <summary>The number, with all its digits.</summary>
    public double Value { get; }

    /// <summary>
    /// The estimated absolute error; null unless a tolerance was asked for, or if too few solves fitted the budget.
    /// </summary>
    public double? Uncertainty { get; internal set; }

    /// <summary>Whether it missed the tolerance, and is not reported.</summary>
    internal bool IsLeftOut { get; set; }

    /// <summary>
    /// The digits that hold: the text is off by less than one unit of its last place. It is 0 if no digit does. Without an
    /// uncertainty, all digits.
    /// </summary>
    public override string ToString()
    {
        if (Uncertainty is not (> 0 and double uncertainty))
        {
            return (Value + 0.0).ToString(CultureInfo.InvariantCulture);
        }

        int place = (int)Math.Ceiling(Math.Log10(Math.Max(2 * uncertainty, 1e-15 * Math.Abs(Value))));
        double units = Math.Round(Value / Math.Pow(10, place));
        if (units == 0)
        {
            return "0";
        }

        // Zeros in front of the point would pass for digits.
        int digits = (int)Math.Floor(Math.Log10(Math.Abs(units)) + 1e-17) + 1;
        string format = place > 0 || digits + place < -3
            ? $"0{(digits > 1 ? "." : "")}{new string('0', digits - 1)}e0"
            : Invariant($"F{-place}");
        return (units * Math.Pow(10, place)).ToString(format, CultureInfo.InvariantCulture);
    }
}
