// Prints all results of the expressions on the command line, for each row "x y z" of the input.
#include <cstdio>
#include <iostream>
#include <vector>
#include <muParser.h>

int main(int count, char **expressions)
try
{
    double x, y, z;
    std::vector<mu::Parser> parsers(count - 1);
    for (int i = 1; i < count; i++)
    {
        parsers[i - 1].DefineVar("x", &x);
        parsers[i - 1].DefineVar("y", &y);
        parsers[i - 1].DefineVar("z", &z);
        parsers[i - 1].SetExpr(expressions[i]);
    }

    while (std::cin >> x >> y >> z)
    {
        for (mu::Parser &parser : parsers)
        {
            int size;
            const double *results = parser.Eval(size);
            for (int i = 0; i < size; i++)
            {
                std::printf("%.17g\n", results[i]);
            }
        }
    }
}
catch (const mu::Parser::exception_type &error)
{
    std::cerr << error.GetMsg() << '\n';
    return 1;
}
