namespace Snapshot;

public class CrackTests
{
    // Fails when the generated code differs from the .verified.txt file beside this one: after an edit to the formula, or an
    // update of DslMesh. Read the difference, and accept it by renaming the .received.txt file.
    [Fact]
    public Task GeneratedCode()
    {
        string folder = Path.Combine(AttributeReader.GetProjectDirectory(), "obj", "Generated");
        string file = Directory.GetFiles(folder, "Crack.*.g.cs", SearchOption.AllDirectories).Single();
        return Verify(File.ReadAllText(file));
    }

    // The marked method stays an ordinary method, so it is the oracle for the code generated from it.
    [Fact]
    public void GeneratedValuesAreThoseOfTheFormula()
    {
        var crack = new Crack(intensity: 3);
        Assert.Equal(crack.Tip(r: 2, theta: Math.PI / 2), crack.Value(0, 2), tolerance: 1e-13);
    }
}
