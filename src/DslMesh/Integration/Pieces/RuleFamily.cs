namespace DslMesh;

/// <summary>
/// Ever better rules for a simplex across which u varies in a known way. They are products of rules on its first corners, on the
/// others, and in t, the part of the way from those to these.
/// </summary>
/// <param name="Apexes">How many the first corners are.</param>
internal abstract record RuleFamily(int Apexes)
{
    /// <summary>Whether each rule is ten times better than the last, on the pieces that it is given.</summary>
    public virtual bool GainsADigit => false;

    /// <summary>Orders the families of one kind.</summary>
    public virtual (int, double, int) Rank => (Apexes, 0, 0);

    public abstract SimplexRule Points(Rung rung);
}

/// <summary>A step of a ladder of rules.</summary>
/// <param name="LowestDegree">The degree of the lowest ordinary rule.</param>
/// <param name="Degree">That of the ordinary rule of this step.</param>
/// <param name="Below">How many worse rules there are.</param>
/// <param name="Above">How many better ones.</param>
internal readonly record struct Rung(int LowestDegree, int Degree, int Below, int Above);
